// Matrices, pairs and points, as people save them.
#include <numbers>

#include "io/csv/numerals.hpp"
#include "io/reading.hpp"
#include "support/scratch.hpp"

namespace domp::io {
namespace {

using O = ReadOptions;

struct Sample {
  const char* name;
  std::string text;
  std::string reading;
};

const std::string kTwoByTwo = "North,Süd | Ana: 1.5 1000 | Léo: 3 4.25";
const Sample kMatrix = {"matrix", "client,North,Süd\nAna,1.5,1000\nLéo,3,4.25\n", kTwoByTwo};
const Sample kPairs = {"pairs", "client,site,cost\nAna,North,1.5\nAna,Süd,1000\nLéo,North,3\nLéo,Süd,4.25\n",
                       kTwoByTwo};
const Sample kPoints = {"points", "id,x,y\nAna,1000,1.5\nLéo,1003,5.5\n", "Ana,Léo | Ana: 0 5 | Léo: 5 0"};

std::string latin1(const std::string& text) { return replaced(replaced(text, "é", "\xE9"), "ü", "\xFC"); }

std::string utf16(const std::string& text, bool big_endian) {
  std::string wide;
  for (const char c : latin1(text)) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

/// With `first` before the header, and a number from `from` on before each row.
std::string indexed(const std::string& text, const std::string& first, int from) {
  std::string result = first;
  for (std::size_t at = 0; at < text.size(); ++at) {
    result += text[at];
    if (text[at] == '\n' && at + 1 < text.size()) result += std::to_string(from++) + ',';
  }
  return result;
}

std::string all_quoted(const std::string& text) {
  const std::string quoted = '"' + replaced(replaced(text, ",", "\",\""), "\n", "\"\n\"");
  return quoted.substr(0, quoted.size() - 1);
}

class SavedForms : public ::testing::TestWithParam<Sample> {
 protected:
  static const std::string& text() { return GetParam().text; }
  static void expect_same(const std::string& form) {
    ASSERT_EQ(reading_of(form), GetParam().reading) << form;
    EXPECT_EQ(read_text(form).format, GetParam().name);
  }
};

void PrintTo(const Sample& sample, std::ostream* stream) { *stream << sample.name; }

INSTANTIATE_TEST_SUITE_P(Csv, SavedForms, ::testing::Values(kMatrix, kPairs, kPoints));

TEST_P(SavedForms, Encodings) {
  expect_same(text());
  expect_same("\xEF\xBB\xBF" + text());
  expect_same("\xFF\xFE" + utf16(text(), false));
  expect_same("\xFE\xFF" + utf16(text(), true));
  expect_same(utf16(text(), false));
  expect_same(latin1(text()));
  expect_same(replaced(text(), "é", "\xE9"));
  EXPECT_HAS(warnings_of(latin1(text())), "Windows-1252");
}

TEST_P(SavedForms, LineEndsAndBlankRows) {
  for (const char* end : {"\r\n", "\r", "\r\r\n", "\n\n", "\n  \n", "\n,,\n", ",\n"})
    expect_same(replaced(text(), "\n", end));
  expect_same(text().substr(0, text().size() - 1));
  expect_same(text() + "\x1A");
}

TEST_P(SavedForms, DelimitersAndDecimalCommas) {
  for (const char* delimiter : {"\t", ";", "|", " , ", "  "}) expect_same(replaced(text(), ",", delimiter));
  expect_same(replaced(replaced(text(), ",", ";"), ".", ","));
  expect_same(replaced(replaced(text(), ",", "\t"), ".", ","));
  expect_same(replaced(all_quoted(text()), ".", ","));
  expect_same("sep=;\n" + replaced(text(), ",", ";"));
}

TEST_P(SavedForms, QuotesAndNumbers) {
  expect_same(all_quoted(text()));
  for (const char* number : {"1e3", "1.0E+03", "+1000.0", "\"1,000\"", "1 000", "1\u00A0000"})
    expect_same(replaced(text(), "1000", number));
}

TEST_P(SavedForms, CaseAndSpacesInTheHeader) {
  std::string form = text();
  for (const auto& [from, to] :
       {std::pair{"client,", " CLIENT ,"}, {"site,cost", "Site , COST\u00A0"}, {"id,x,y", "ID, X , Y "}}) {
    form = replaced(form, from, to);
  }
  expect_same(form);
}

TEST_P(SavedForms, TitlesAboveTheHeader) {
  for (const char* title :
       {"Travel times\n", "Travel times,,\n,,\n", "# a, b, c\n", "Survey 2024\nRows: 4; by road\n\n",
        "Report,Costs,\nYear,2024,\n,,\n", "\"Best\" sites\n"}) {
    expect_same(title + text());
  }
  expect_same("Times, by road\n" + replaced(replaced(text(), ",", ";"), ".", ","));
}

TEST_P(SavedForms, IndexColumnsOfRAndPandas) {
  expect_same(indexed(text(), ",", 0));
  expect_same(indexed(text(), "Unnamed: 0,", 0));
  expect_same(all_quoted(indexed(text(), ",", 1)));
  expect_same(replaced(indexed(text(), "", 1), ",", "\t"));
}

TEST(Csv, NumeralsNeedGroupsOfThree) {
  EXPECT_EQ(parse_numeral("1.234.567,5", ','), 1234567.5);
  EXPECT_EQ(parse_numeral("\u22121'234.5", '.'), -1234.5);
  EXPECT_EQ(parse_numeral("1,5e2", ','), 150);
  for (const char* cell :
       {"1,23", "12,3456", "0,123", "1234,567", "1,234 567", "1.2.3", "5 km", "0x10", "-", "+-1"}) {
    EXPECT_EQ(parse_numeral(cell, '.'), std::nullopt) << cell;
  }
}

TEST(Csv, AnAmbiguousMarkIsSettledByAnotherNumberOrByTheUser) {
  EXPECT_EQ(reading_of("id;S\nA;1.234\nB;2,5"), "S | A: 1234 | B: 2.5");
  EXPECT_EQ(reading_of("id;S\nA;1.234\nB;2.5"), "S | A: 1.234 | B: 2.5");
  EXPECT_EQ(reading_of("id;S\nA;1,234"), "S | A: 1.234");
  EXPECT_HAS(reading_of("id;S\nA;1.234"), "line 2: the mark in '1.234'");
  EXPECT_HAS(reading_of("id,S\nA,\"1,234\""), "--decimal");
  EXPECT_EQ(reading_of("id;S\nA;1.234", With(&O::decimal, "comma")), "S | A: 1234");
  EXPECT_HAS(reading_of("id;S\nA;1,5\nB;2.5"),
             "line 3: '2.5' in column 'S' does not fit the file's decimal comma");
}

TEST(Csv, QuotedCellsKeepTheirText) {
  EXPECT_EQ(reading_of("id,\"N, \"\"x\"\"\",\"a\nb\"\n007,1,2\n5\" pipe,3,4"),
            "N, \"x\",a\nb | 007: 1 2 | 5\" pipe: 3 4");
  EXPECT_HAS(reading_of("id,S\n\"a\nb\",1\n\"c,2\n"), "line 4: a quote opens here");
}

TEST(Csv, WhatIsNoTextIsRefusedWithAdvice) {
  EXPECT_EQ(reading_of(" \n"), "in: the file is empty");
  EXPECT_HAS(reading_of("PK\3\4..."), "save the sheet as CSV");
  EXPECT_HAS(reading_of(std::string("id,S\nA\0,1", 9)), "line 2: a NUL byte");
  EXPECT_HAS(reading_of("id,S\nA\x81,1"), "line 2: this is neither UTF-8 nor Windows-1252");
  EXPECT_HAS(reading_of("\xFF\xFE" + utf16("id,S\nA,1", false) + "x"), "line 2: this is not valid UTF-16LE");
  EXPECT_EQ(reading_of("id,S\n\xC4\xE0,1", With(&O::encoding, "WINDOWS-1251")), "S | Да: 1");
  EXPECT_HAS(reading_of("id,S\nA,1", With(&O::encoding, "klingon")), "unknown --encoding");
  EXPECT_HAS(reading_of("client,site,cost\n"), "no rows of data");
}

// Found by fuzzing: a comment counted as a row of data at first, and then left a table without rows.
TEST(Csv, CommentsAreNoRows) {
  for (const char* header : {"customer,depot,km,parcels", "id,N,S", "id,x,y", "client,site,cost"}) {
    EXPECT_EQ(reading_of(std::string(header) + "\n# note"),
              "in, line 1: there are no rows of data below this line");
  }
  EXPECT_HAS(reading_of("customer,depot,km,parcels\n# note", With(&O::format, "matrix")), "no rows of data");
  EXPECT_EQ(reading_of("id,N,S\n# one\n# two\n#1,5,2\n# three"), "N,S | #1: 5 2");
  EXPECT_HAS(reading_of("id,N,S\n#1,5,2\n#2,4"), "line 3: the row has 2 cells");
}

TEST(Matrix, WithAndWithoutLabels) {
  EXPECT_EQ(reading_of("1,2,3\n4,5,6"), "1,2,3 | 1: 1 2 3 | 2: 4 5 6");
  EXPECT_EQ(reading_of("0 4 7\n4 0 3\n7 3 0"), "1,2,3 | 1: 0 4 7 | 2: 4 0 3 | 3: 7 3 0");
  EXPECT_EQ(reading_of("1,5;2,5\n3,5;4"), "1,2 | 1: 1.5 2.5 | 2: 3.5 4");
  EXPECT_EQ(reading_of("Costs\n5,2\n4,6"), "1,2 | 1: 5 2 | 2: 4 6");
  EXPECT_EQ(reading_of("5\n7"), "1 | 1: 5 | 2: 7");
  EXPECT_EQ(reading_of("5,7"), "1,2 | 1: 5 7");
  EXPECT_EQ(reading_of("North,South\n5,2\n4,6"), "North,South | 1: 5 2 | 2: 4 6");
  EXPECT_EQ(reading_of("zone,S1,S2\n17,5,2\n4,4,6"), "S1,S2 | 17: 5 2 | 4: 4 6");
  EXPECT_EQ(reading_of("A,5,2\nB,4,6"), "1,2 | A: 5 2 | B: 4 6");
  EXPECT_EQ(reading_of(",0,1\n0,5,2\n1,4,6"), "0,1 | 0: 5 2 | 1: 4 6");
  EXPECT_EQ(reading_of("from/to,07,1.10\n01,5,2\n02,4,6"), "07,1.10 | 01: 5 2 | 02: 4 6");
  EXPECT_EQ(reading_of("\"N\" \"S\"\n\"a\" 5 2\n\"b\" 4 6"), "N,S | a: 5 2 | b: 4 6");
  EXPECT_EQ(reading_of("id,name,Site 1,Site 2\n7,Ana,5,2\n9,Bo,4,6"), "Site 1,Site 2 | 7: 5 2 | 9: 4 6");
}

TEST(Matrix, NumberedSitesAreToldFromAFaultyFirstCost) {
  EXPECT_EQ(reading_of(",11,25,40\n3,9,2,1\n8,4,6,2\n9,1,1,1"), "11,25,40 | 3: 9 2 1 | 8: 4 6 2 | 9: 1 1 1");
  EXPECT_EQ(reading_of("Nr,7,2,5\n7,0,2,1\n2,2,0,3\n5,1,3,0"), "7,2,5 | 7: 0 2 1 | 2: 2 0 3 | 5: 1 3 0");
  EXPECT_HAS(reading_of(",35,13\n9,2,1\n4,6,2"), "line 1: the row that begins with an empty cell could name");
  EXPECT_HAS(reading_of("about 43,35,13\n9,2,1\n4,6,2"), "line 1: the row that begins with 'about 43'");
  EXPECT_EQ(reading_of("NA,35\n9,2"), "1,2 | 1: - 35 | 2: 9 2");
}

TEST(Matrix, ColumnsOfWordsAreNoSites) {
  const std::string text = "id,N,S,region\nA,1,2,east\nB,3,4,east\nC,5,6,west";
  EXPECT_EQ(reading_of(text), "N,S | A: 1 2 | B: 3 4 | C: 5 6");
  EXPECT_HAS(notes_of(text), "no site is in column 'region'");
  EXPECT_EQ(reading_of("N,S,village\n1,2,Ash\n3,4,Elm"), "N,S | Ash: 1 2 | Elm: 3 4");
  EXPECT_HAS(reading_of("id,N,S,W\nA,1,2,5 km\nB,3,4,6 km\nC,5,6,7 km"),
             "'5 km' in column 'W' is not a number");
}

TEST(Matrix, SitesMayBeNamedLikeColumnsOfPairs) {
  EXPECT_EQ(reading_of("village,School,Hospital\nAsh,5,2\nElm,4,6"), "School,Hospital | Ash: 5 2 | Elm: 4 6");
  EXPECT_EQ(reading_of("client,School,Hospital\nAsh,5,2\nElm,4,6"), "School,Hospital | Ash: 5 2 | Elm: 4 6");
  EXPECT_EQ(reading_of("client,Station,Mill\nAsh,5,2\nElm,4,6"), "Station,Mill | Ash: 5 2 | Elm: 4 6");
  EXPECT_EQ(reading_of("client,Times Square,Long Lane\nAsh,5,2\nElm,4,6"),
            "Times Square,Long Lane | Ash: 5 2 | Elm: 4 6");
  EXPECT_EQ(reading_of(",X,Y,Z\nA,5,2,1\nB,4,6,3"), "X,Y,Z | A: 5 2 1 | B: 4 6 3");
}

TEST(Matrix, MissingCostsAreCountedAndTheFirstIsNamed) {
  const std::string text = "id,N,S,W\nA,1,,NA\nB,NaN,inf,2\n";
  EXPECT_EQ(reading_of(text), "N,S,W | A: 1 - - | B: - - 2");
  EXPECT_HAS(
      notes_of(text),
      "4 pairs without a cost, where the site cannot serve the client; the first is client 'A' and site 'S'");
}

TEST(Matrix, WeightsCountOnlyWhenAskedFor) {
  const std::string text = "id,N,demand,S\nA,1,10,2\nB,3,0,NA\n";
  EXPECT_EQ(reading_of(text), "N,S | A: 1 2 | B: 3 -");
  EXPECT_HAS(notes_of(text), "column 'demand' is not used");
  EXPECT_EQ(reading_of(text, With(&O::weight_column, "Demand")), "N,S | A: 10 20 | B: 0 -");
  EXPECT_HAS(reading_of(replaced(text, "10", "-1"), With(&O::weight_column, "3")), "line 2: the weight '-1'");
}

TEST(Matrix, AnAmbiguityNamesTheOptionThatSettlesIt) {
  EXPECT_HAS(reading_of("Ash,10,20\nElm,4,6"), "--header");
  EXPECT_EQ(reading_of("Ash,10,20\nElm,4,6", With(&O::header, "yes")), "10,20 | Elm: 4 6");
  EXPECT_EQ(reading_of("Ash,10,20\nElm,4,6", With(&O::header, "no")), "1,2 | Ash: 10 20 | Elm: 4 6");
  EXPECT_HAS(reading_of(",5,7\n5,1,3\n7,3,"), "--header");
  EXPECT_HAS(reading_of("0,1,2\n0,5,7\n5,0,3\n7,3,0"), "--header");
  const std::string numbered = "Nr,North\n1,5\n2,4\n3,8";
  EXPECT_HAS(reading_of(numbered), "--row-labels");
  EXPECT_EQ(reading_of(numbered, With(&O::row_labels, "yes")), "North | 1: 5 | 2: 4 | 3: 8");
  EXPECT_HAS(reading_of("Town,Harbour,Mill\n0,1,2\n1,0,3\n2,3,0"), "--row-labels");
  EXPECT_HAS(reading_of("customer,warehouse,value\n1,1,5\n2,2,6"), "--format pairs or --format matrix");
  const std::string grid = "1,1,5\n1,2,7\n2,1,3\n2,2,4";
  EXPECT_HAS(reading_of(grid), "--format pairs or --format matrix");
  EXPECT_EQ(reading_of(grid, With(&O::format, "pairs")), "1,2 | 1: 5 7 | 2: 3 4");
}

TEST(Matrix, AFaultNamesItsLineAndCause) {
  EXPECT_EQ(reading_of("id,N,S\nA,1,2\nB,3"), "in, line 3: the row has 2 cells, but the header has 3");
  EXPECT_HAS(reading_of("id,N,S\nA,1,2\nB,3,4,5"), "line 3: the row has 4 cells");
  EXPECT_HAS(reading_of("id,N\nA,1,5\nB,3,5"), "line 2: the row has 3 cells");
  EXPECT_EQ(reading_of("id,N,S\nA,1,2\nB,3,far"), "in, line 3: 'far' in column 'S' is not a number");
  EXPECT_HAS(reading_of("1,x,3\n4,5,6\n7,8,9"), "line 1: 'x' in column 2");
  EXPECT_HAS(reading_of("id,N,S\nA,1,2\nB,3,-inf"), "'-inf' in column 'S' is not a number");
  EXPECT_HAS(reading_of("id,N,N\nA,1,2"), "columns 2 and 3 are both named 'N'");
  EXPECT_HAS(reading_of("id,N,S\nA,1,2\nA,3,4"), "line 3: the id 'A' in column 'id' is on line 2 too");
  EXPECT_HAS(reading_of("id,N,S\nA,1,2\nTotal,1,2"), "line 3: 'Total' looks like a spreadsheet's sums");
}

TEST(Pairs, ColumnsAreFoundByTheirNames) {
  for (const char* text :
       {"Distance (km),FacilityID,customer_id\n5,N,A\n7,S,B", "from,to,travel time\nA,N,5\nB,S,7",
        "origin_id,destination_id,total_cost,note\nA,N,5,x\nB,S,7,y", "farm,site,euros\nA,N,5\nB,S,7",
        "A,N,5\nB,S,7"}) {
    EXPECT_EQ(reading_of(text), "N,S | A: 5 - | B: - 7") << text;
  }
  EXPECT_EQ(reading_of("client,site,cost\n060750479.01,1.0,5\n060750479.01,1,6"),
            "1.0,1 | 060750479.01: 5 6");
}

TEST(Pairs, UnclearColumnsAreNeverGuessed) {
  const std::string two_costs = "client,site,time,distance\nA,N,5,9";
  EXPECT_EQ(reading_of(two_costs),
            "in, line 1: the cost could be in columns 'time', 'distance'; give --cost-column");
  EXPECT_EQ(reading_of(two_costs, With(&O::cost_column, " DISTANCE")), "N | A: 9");
  EXPECT_HAS(reading_of(two_costs, With(&O::cost_column, "price")),
             "no column 'price' for --cost-column; the table has columns 'client'");
  EXPECT_HAS(reading_of("client,site,a,b\nA,N,5,9"), "give --cost-column");
  EXPECT_HAS(reading_of("i,j,cost\n1,2,5\n3,4,9"), "give --client-column and --site-column");
  // A lone "destination" may as well be the client.
  const std::string unclear = "distance,name,DestinationName\n5,N,A\n7,N,B";
  EXPECT_HAS(reading_of(unclear), "give --client-column and --site-column");
  EXPECT_EQ(reading_of(unclear, With(&O::site_column, "name")), "N | A: 5 | B: 7");
  EXPECT_HAS(reading_of(unclear, With(&O::site_column, "name")(&O::client_column, "2")),
             "chosen for two purposes");
}

TEST(Pairs, ARepeatedPairMustAgreeOrBeSettled) {
  EXPECT_EQ(reading_of("client,site,cost\nA,N,5\nA,N,5.0"), "N | A: 5");
  const std::string text = "client,site,cost\nA,N,5\nA,N,9\nA,N,2\nA,N,6";
  EXPECT_HAS(
      reading_of(text),
      "line 3: client 'A' and site 'N' are given twice: the cost is 9 here, but 5 on line 2; --duplicates");
  EXPECT_EQ(reading_of(text, With(&O::duplicates, "first")), "N | A: 5");
  EXPECT_EQ(reading_of(text, With(&O::duplicates, "last")), "N | A: 6");
  EXPECT_EQ(reading_of(text, With(&O::duplicates, "min")), "N | A: 2");
  EXPECT_EQ(reading_of(text, With(&O::duplicates, "max")), "N | A: 9");
}

TEST(Pairs, AClientHasOneWeight) {
  const With weighted(&O::weight_column, "w");
  const std::string text = "client,site,cost,w\nA,N,5,2\nA,S,1,3";
  EXPECT_EQ(reading_of(text), "N,S | A: 5 1");
  EXPECT_HAS(reading_of(text, weighted),
             "line 3: client 'A' has the weight 3 here, but 2 on line 2; --duplicates");
  EXPECT_EQ(reading_of(text, weighted(&O::duplicates, "max")), "N,S | A: 15 3");
  EXPECT_EQ(reading_of("client,site,cost,w\nA,N,5,\nA,S,1,3", weighted), "N,S | A: 15 3");
  EXPECT_HAS(reading_of("client,site,cost,w\nA,N,5,1\nB,S,1,", weighted), "line 3: client 'B' has no weight");
}

TEST(Pairs, TwoSpellingsAreNotSilentlyTwoSites) {
  EXPECT_EQ(reading_of("client,site,cost\nA,Caf\u00E9,5\nB,Cafe\u0301,7"), "Café | A: 5 | B: 7");
  const std::string text = "client,site,cost\nA,North,5\nB,north.,7";
  EXPECT_HAS(reading_of(text), "line 3: 'north.' and 'North' could be one site or two");
  With exact;
  exact.exact_ids = true;
  EXPECT_EQ(reading_of(text, exact), "North,north. | A: 5 - | B: - 7");
  EXPECT_EQ(reading_of("client,site,cost\nA,n,5\nA,N,7"), "n,N | A: 5 7");
}

TEST(Points, LatitudeAndLongitudeGiveGreatCircleMetres) {
  const double quarter = 6371008.8 * std::numbers::pi / 2;
  for (const char* text :
       {"lat,long\n0,0\n90,0\n0,180\n45,90", "Longitude,Latitude\n0,0\n0,90\n-180,0\n90,45"}) {
    const Dataset dataset = read_text(text);
    EXPECT_NEAR(dataset.instance.cost(0, 1), quarter, 1e-6);
    EXPECT_NEAR(dataset.instance.cost(0, 2), 2 * quarter, 1e-6);
    EXPECT_NEAR(dataset.instance.cost(3, 1), quarter / 2, 1e-6);
    EXPECT_EQ(dataset.coordinates.value().sites[3].y, 45);
  }
  EXPECT_HAS(reading_of("lat,lon\n0,0\n120,40"),
             "line 3: latitude 120 and longitude 40 are no place on Earth");
  EXPECT_HAS(reading_of("lat,lon\n0,0\n,40"), "line 3: column 'lat' needs a number");
  EXPECT_HAS(reading_of("id,lat,w\nA,0,0"), "give --lon-column");
}

TEST(Points, IdsComeFromIdsThenFromDistinctNamesThenFromRowNumbers) {
  EXPECT_EQ(reading_of("name,id,x,y\nMill,07,0,0"), "07 | 07: 0");
  EXPECT_EQ(reading_of("name,id,x,y\nMill,07,0,0", With(&O::id_column, "name")), "Mill | Mill: 0");
  EXPECT_EQ(reading_of("\"\",X,x,y\n1,1,0,0\n2,2,1,1", With(&O::round, "floor")), "1,2 | 1: 0 1 | 2: 1 0");
  const Dataset repeats = read_text("name,x,y\nMill,0,0\nMill,3,4");
  EXPECT_EQ(repeats.site_ids, std::vector<std::string>({"1", "2"}));
  EXPECT_EQ(repeats.site_labels, std::vector<std::string>({"Mill", "Mill"}));
  EXPECT_EQ(read_text("name,x,y\nNA,0,0\nMill,3,4\nNA,1,1").site_labels,
            std::vector<std::string>({"", "Mill", ""}));
  EXPECT_HAS(reading_of("id,x,y\nA,0,0\nA,3,4"), "line 3: the id 'A'");
  EXPECT_EQ(reading_of("e,n\n0,0\n3,4", With(&O::x_column, "e")(&O::y_column, "n")), "1,2 | 1: 0 5 | 2: 5 0");
}

TEST(Points, SitesMayComeFromAFileOfTheirOwn) {
  const test::Scratch folder;
  With options(&O::weight_column, "people");
  options.sites = folder.write("sites.csv", "Y;X;Site\r\n4;3;Mill\r\n0;1,5;Barn\r\n");
  EXPECT_EQ(reading_of("x,y,people\n0,0,10", options), "Mill,Barn | 1: 50 15");
  EXPECT_HAS(reading_of("lat,long,people\n0,0,10", options), "sites.csv, line 1: the sites have x and y");
  EXPECT_HAS(reading_of("x,y,people\n0,0,10", options(&O::id_column, "code")),
             "no column 'code' for --id-column");
}

TEST(Coordinates, AreJoinedOnTheColumnThatHoldsTheIds) {
  const test::Scratch folder;
  With options;
  options.client_coordinates =
      folder.write("c.csv", "ID,NAME,lat,long\n7,Léo,51,1\n8,Unused,,\n9,Ana,52,2\n");
  EXPECT_HAS(reading_of(kPairs.text, options), "c.csv: site 'North' is not in column");
  options.site_coordinates = folder.write("s.csv", "long;lat;store\n3,5;53;Süd\n4;54;North\n");
  EXPECT_EQ(reading_of(kMatrix.text, options), kTwoByTwo);
  const Coordinates places = read_text(kPairs.text, options).coordinates.value();
  EXPECT_TRUE(places.geographic);
  EXPECT_EQ(places.clients[0].y, 52);
  EXPECT_EQ(places.sites[1].x, 3.5);
  folder.write("s.csv", "id,x,y\nSüd,1,1\nNorth,2,2\n");
  EXPECT_HAS(reading_of(kPairs.text, options), "one file of coordinates has x and y");
  folder.write("s.csv", "id,lat,lon\nSüd,1,1\nNorth,2,2\nSüd,3,3\n");
  EXPECT_HAS(reading_of(kPairs.text, options), "s.csv, line 4: site 'Süd' has other coordinates on line 2");
}

TEST(Coordinates, TwoColumnsOfIdsMustAgreeOrBeSettled) {
  const test::Scratch folder;
  With options;
  options.site_coordinates = folder.write("p.csv", ",id,x,y\n1,2,20,0\n2,1,10,0\n");
  EXPECT_EQ(read_text("0,4\n5,0", options).coordinates.value().clients[0].x, 10);
  folder.write("p.csv", "rank,id,x,y\n1,2,20,0\n2,1,10,0\n");
  EXPECT_HAS(reading_of("0,4\n5,0", options), "could be in columns 'rank', 'id'; give --join-column");
  EXPECT_EQ(read_text("0,4\n5,0", options(&O::join_column, "rank")).coordinates.value().sites[0].x, 20);
}

}  // namespace
}  // namespace domp::io
