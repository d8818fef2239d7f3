// A table is judged by its values too, and a doubt names the option that settles it.
#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "io/reading.hpp"

namespace domp::io {
namespace {

const With kAsMatrix(&ReadOptions::format, "matrix");
const With kExactIds(&ReadOptions::exact_ids);

TEST(Evidence, AWordForIdsMayStandAnywhereInAName) {
  for (const char* header :
       {"OriginOID,DestinationOID,Total_Minutes", "id_src,id_dst,metres", "start_vid,end_vid,agg_cost",
        "IN_FID,NEAR_FID,NEAR_DIST", "ID customer,ID depot,t"}) {
    EXPECT_EQ(sure_reading_of(std::string(header) + "\n3,7,5\n3,8,6\n4,7,2\n4,8,1"), "7,8 | 3: 5 6 | 4: 2 1")
        << header;
  }
}

TEST(Evidence, ColumnsThatRepeatAndFormDistinctPairsAreNoMatrix) {
  const std::string text = "nr,van,naar,tijd\n9,1,5,31\n4,1,6,17\n7,2,5,22\n3,2,6,40";
  EXPECT_HAS(reading_of(text), "line 1: columns 'van', 'naar' repeat but form distinct pairs");
  EXPECT_EQ(sure_reading_of(text, With(&ReadOptions::client_column, "van")(&ReadOptions::site_column, "naar")(
                                      &ReadOptions::cost_column, "tijd")),
            "5,6 | 1: 31 17 | 2: 22 40");
  EXPECT_EQ(read_text(text, kAsMatrix).instance.sites(), 4);
  EXPECT_HAS(reading_of("11,70,3.5\n11,71,4\n12,71,8\n12,75,2\n13,76,1\n13,70,9"), "give --format pairs or");
  EXPECT_HAS(reading_of("1,5,31,2.5\n2,5,17,3.5\n1,6,22,1.5\n2,6,40,7"), "--cost-column");
}

TEST(Evidence, ShuffledPairsAreNoMatrix) {
  std::vector<std::string> rows;
  for (int pair = 0; pair < 60 * 50; ++pair)
    rows.push_back(fmt::format("{},{},{}", pair / 50, pair % 50, 100 + pair % 97));
  std::shuffle(rows.begin(), rows.end(), std::mt19937(1));
  EXPECT_HAS(reading_of("von,nach,Dauer\n" + join(rows, "\n")), "repeat but form distinct pairs");
}

TEST(Evidence, RandomMatricesAreReadWithoutADoubt) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const int sites = 3 + static_cast<int>(random() % 8);
    const int clients = 8 + static_cast<int>(random() % 40);
    const bool labelled = trial % 2 == 0;
    std::string text;
    for (int site = 0; labelled && site < sites; ++site)
      text += fmt::format(",{}ton", static_cast<char>('A' + site));
    for (int client = 0; client < clients; ++client) {
      std::vector<std::string> cells;
      if (labelled) cells.push_back(fmt::format("c{}", client));
      for (int site = 0; site < sites; ++site)
        cells.push_back(format_number(static_cast<double>(random() % 900) / (trial % 3 == 0 ? 100 : 1)));
      text += '\n' + join(cells, ",");
    }
    ASSERT_EQ(read_text(text).instance.sites(), sites) << text;
    ASSERT_EQ(warnings_of(text), "") << text;
  }
}

TEST(Evidence, TwinNamesAreALatitudeAndALongitude) {
  const std::string rows = "\nA,46.5,7.25\nB,46.75,7.5";
  for (const char* header : {"GEOID,INTPTLAT,INTPTLONG", "nome,latitudine,longitudine",
                             "name,lat_dd84,lng_dd84", "id,INTPTLAT20,INTPTLON20"})
    EXPECT_EQ(sure_reading_of(header + rows), reading_of("id,lat,lon" + rows)) << header;
  EXPECT_EQ(sure_reading_of("id,Latimer,London" + rows), "Latimer,London | A: 46.5 7.25 | B: 46.75 7.5");
}

TEST(Evidence, ColumnsInTheRangeOfCoordinatesAreNoSites) {
  const std::string degrees = "Ort,Breite,Länge\nA,46.5123,7.2511\nB,46.7534,7.5102\nC,46.9001,7.1234";
  EXPECT_HAS(reading_of(degrees), "line 1: columns 'Breite', 'Länge' look like coordinates");
  EXPECT_HAS(reading_of(degrees), "--lat-column");
  EXPECT_EQ(warnings_of(degrees, kAsMatrix), "");
  EXPECT_HAS(reading_of("38.72,-9.14\n41.15,-8.61\n40.21,-8.43"), "--lat-column");
  EXPECT_HAS(reading_of("Ort,Rechts,Hoch\nA,412300,5411200\nB,415100,5409050\nC,409900,5420000"),
             "--x-column");
  EXPECT_HAS(reading_of("zone,centroid_x,centroid_y\nA,3,4\nB,8,1"), "--x-column");
  EXPECT_HAS(warnings_of("Ort,Breite,Länge\nA,46.51,7.25\nB,46.75,7.51\nC,46.91,7.12"), "--lat-column");
  EXPECT_EQ(warnings_of("client,Site X,Site Y\nA,3,4\nB,8,1"), "");
}

TEST(Evidence, TwoBareColumnsCouldBePoints) {
  const std::string text = "4 9\n7 2\n3 3\n8 6";
  EXPECT_HAS(warnings_of(text), "give --format matrix or --format points");
  EXPECT_EQ(warnings_of(text, kAsMatrix), "");
  With three;
  three.p = 3;
  EXPECT_HAS(reading_of(text, three), "This may be why: in: its two columns");
}

TEST(Evidence, ThreeColumnsCouldBeMuchElse) {
  EXPECT_HAS(reading_of("u,v,length\n7,2,4\n5,3,6"), "give --format pairs or --format matrix");
  EXPECT_HAS(warnings_of("1 2 7\n1 3 5\n2 3 8"), "give --format pairs or --format matrix");
  EXPECT_HAS(warnings_of("3 3 1\n0 5 8\n5 0 2\n8 2 0"), "give --format sized");
  EXPECT_HAS(warnings_of(",X,Y,Z\nA,5,2,1\nB,4,6,3"), "could be coordinates");
  EXPECT_EQ(sure_reading_of(",level_0,level_1,0\n0,A,N,5\n1,B,N,6",
                            With(&ReadOptions::client_column, "2")(&ReadOptions::site_column, "3")),
            "N | A: 5 | B: 6");
}

TEST(Evidence, TheHeaderOfNumpyIsRead) {
  EXPECT_EQ(sure_reading_of("# x y\n0 0\n3 4"), "1,2 | 1: 0 5 | 2: 5 0");
  EXPECT_EQ(sure_reading_of("# x,y\n0,0\n3,4"), "1,2 | 1: 0 5 | 2: 5 0");
  EXPECT_EQ(sure_reading_of("# travel times\n5 2\n4 6"), "1,2 | 1: 5 2 | 2: 4 6");
}

TEST(Evidence, PointsDoNotSilentlyIgnoreCosts) {
  const std::string text = "farm,lat,lon,Mill,Barn\nA,46.5,7.25,14,22\nB,46.75,7.5,31,8";
  EXPECT_HAS(warnings_of(text), "columns 'Mill', 'Barn' look like costs");
  EXPECT_EQ(sure_reading_of(text, kAsMatrix), "Mill,Barn | A: 14 22 | B: 31 8");
  EXPECT_EQ(sure_reading_of(replaced(text, "lat,lon", "x,y"), kAsMatrix), "Mill,Barn | A: 14 22 | B: 31 8");
  EXPECT_EQ(warnings_of(text, With(&ReadOptions::format, "points")), "");
  EXPECT_HAS(reading_of(replaced(text, "Mill,Barn", "Depot 1,Depot 2")), "give --format matrix");
  EXPECT_HAS(reading_of(replaced(text, "Mill,Barn", "A,B")), "give --format matrix");
  EXPECT_EQ(warnings_of("farm,lat,lon,acres,cows\nA,46.5,7.25,1400,22\nB,46.75,7.5,3100,8"), "");
  EXPECT_HAS(reading_of("farm,depot,lat,lon,t\nA,N,1,2,5\nA,S,1,2,6\nB,N,3,4,7\nB,S,3,4,8"),
             "give --cost-column");
}

TEST(Evidence, ColumnsOfAttributesAreNoSites) {
  for (const char* name :
       {"inhabitants", "POP2020", "Total population", "students", "Unnamed: 0.1", "capacity"})
    EXPECT_EQ(sure_reading_of(fmt::format("id,N,{},S\nA,5,3,7\nB,6,2,9", name)), "N,S | A: 5 7 | B: 6 9")
        << name;
  EXPECT_EQ(sure_reading_of(",Unnamed: 0,farm,N\n0,0,A,5\n1,1,B,6"), "N | A: 5 | B: 6");
  EXPECT_EQ(sure_reading_of("farm,OBJECTID,N\nA,1,5\nB,2,6"), "N | A: 5 | B: 6");
  EXPECT_EQ(sure_reading_of("farm,\"Boise, ID\",N\nA,1,5\nB,2,6"), "Boise, ID,N | A: 1 5 | B: 2 6");
  EXPECT_HAS(warnings_of("farm,tract_id,N\nA,8,5\nB,2,6"), "is named as ids are");
  EXPECT_HAS(warnings_of("id,Rang,N,S\nA,2,15,17\nB,1,16,9"),
             "column 'Rang' is read as costs, but is far below");
  const std::string text = "id,Einwohner,N,S\nA,1200,5,7\nB,340,6,9";
  EXPECT_HAS(warnings_of(text), "column 'Einwohner' is read as costs, but is far above all other costs");
  EXPECT_EQ(sure_reading_of(text, With(&ReadOptions::skip_columns, "einwohner")), "N,S | A: 5 7 | B: 6 9");
  EXPECT_HAS(reading_of(text, With(&ReadOptions::skip_columns, "N,W")), "no column 'W' for --skip-columns");
}

TEST(Evidence, ARunningIndexIsNoSite) {
  const std::string bare = "1,8,4,7\n2,3,9,1\n3,6,2,8\n4,7,7,2\n5,2,5,9";
  EXPECT_HAS(reading_of(bare), "column 1 looks like the clients' ids; give --row-labels");
  EXPECT_EQ(read_text(bare, With(&ReadOptions::row_labels, "yes")).instance.sites(), 3);
  EXPECT_EQ(warnings_of(bare, With(&ReadOptions::row_labels, "no")(&ReadOptions::header, "no")), "");
  EXPECT_HAS(reading_of("farm,N,lfd,S\nA,8,1,4\nB,3,2,9\nC,6,3,2\nD,7,4,7\nE,2,5,5"),
             "column 'lfd' counts the rows");
  EXPECT_HAS(warnings_of("0,1,2,3\n1,0,7,9\n2,7,0,4\n3,9,4,0"), "--header");
  EXPECT_EQ(warnings_of("0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0"), "");
}

TEST(Evidence, AHeaderOfNumbersIsNoClient) {
  const std::string codes = "8041,3012,6900\n14,22,9\n31,8,17";
  EXPECT_HAS(reading_of(codes), "line 1: row 1 looks like the sites' ids; give --header");
  EXPECT_EQ(sure_reading_of(codes, With(&ReadOptions::header, "yes")),
            "8041,3012,6900 | 1: 14 22 9 | 2: 31 8 17");
  EXPECT_EQ(warnings_of(codes, With(&ReadOptions::header, "no")), "");
  EXPECT_HAS(warnings_of("0,1,2\n14,22,9\n31,8,17"), "--header");
  EXPECT_HAS(warnings_of("7,3,12,40,9\n1.5,2.5,30.5,4.5,8.1\n9.5,1.5,2.5,3.5,0.5"), "--header");
  EXPECT_HAS(reading_of("8041,14,22\n3012,31,8\n6900,9,17"), "--row-labels");
}

TEST(Evidence, ASummaryOfTheOthersIsNoCost) {
  const auto with_last = [](const std::string& a, const std::string& b) {
    return fmt::format("id,N,S,W,letzte\nA,2,4,9,{0}\nB,8,1,3,{1}\nC,4,9,2,{0}\nD,3,8,1,{1}\nE,9,2,4,{0}", a,
                       b);
  };
  EXPECT_HAS(reading_of(with_last("15", "12")), "column 'letzte' is the sum of the other columns");
  EXPECT_HAS(reading_of(with_last("5", "4")), "is the mean of");
  EXPECT_HAS(reading_of(with_last("2", "1")), "is the minimum of");
  EXPECT_HAS(reading_of(with_last("9", "8")), "is the maximum of");
  EXPECT_EQ(warnings_of(with_last("2", "1"), kExactIds), "");
  EXPECT_EQ(warnings_of(with_last("2", "2")), "");
  EXPECT_HAS(reading_of("id,N,S,W\nA,2,4,9\nB,8,1,3\nSumme,10,5,12"),
             "line 4: row 'Summe' is the sum of the other rows");
  EXPECT_HAS(warnings_of("id,N,S\nSumme,10,5\nA,2,4\nB,8,1"), "row 'Summe' is read as costs, but is the sum");
}

TEST(Evidence, ARowOfOtherFiguresIsNoClient) {
  const std::string text = "id,N,S\nA,2,4\nB,8,1\nFixed cost,9,3";
  EXPECT_HAS(reading_of(text), "line 4: 'Fixed cost' looks like");
  EXPECT_EQ(read_text(text, kExactIds).instance.clients(), 3);
  EXPECT_HAS(warnings_of(replaced(text, "Fixed cost", "Average")), "'Average' looks like");
  EXPECT_HAS(warnings_of("id,N,S\nA,2,4\nB,8,1\nKapazität,250,400"),
             "row 'Kapazität' is read as costs, but is far above");
}

TEST(Evidence, SitesInTheRowsAreNoticedAndTransposed) {
  const With turned(&ReadOptions::transpose);
  for (const char* text : {"warehouse,A,B\nN,1,4\nS,7,2", "depot / customer,A,B\nN,1,4\nS,7,2",
                           ",A,B\nPlant 1,1,4\nPlant 2,7,2", ",customer1,customer2\nN,1,4\nS,7,2"}) {
    EXPECT_HAS(warnings_of(text), "give --transpose") << text;
    EXPECT_EQ(warnings_of(text, turned), "");
    EXPECT_EQ(warnings_of(text, With(&ReadOptions::row_labels, "yes")), "");
  }
  const std::string text = "depot,A,B,C,capacity\nN,1,4,6,90\nS,7,2,NA,50\ndemand,10,20,30,";
  EXPECT_EQ(sure_reading_of(text, turned), "N,S | A: 1 7 | B: 4 2 | C: 6 -");
  EXPECT_EQ(sure_reading_of(text, turned(&ReadOptions::weight_column, "Demand")),
            "N,S | A: 10 70 | B: 80 40 | C: 180 -");
  EXPECT_HAS(reading_of(text, turned(&ReadOptions::weight_column, "w")), "there is no row 'w'");
  EXPECT_HAS(reading_of("client,site,cost\nA,N,1", turned), "--transpose does not apply to the format pairs");
}

TEST(Evidence, AStandInForNoRouteIsNoticed) {
  for (const char* value : {"-1", "-9999", "99999", "1000000", "2147483647", "3.4028235e+38"}) {
    const std::string text = fmt::format("id,N,S\nA,14,{}\nB,31,8", value);
    EXPECT_HAS(warnings_of(text), "first for client 'A' and site 'S'; give --no-route") << value;
    EXPECT_EQ(read_text(text).instance.cost(0, 1), parse_number(value));
    EXPECT_EQ(sure_reading_of(text, With(&ReadOptions::no_route, value)), "N,S | A: 14 - | B: 31 8");
    EXPECT_EQ(warnings_of(text, With(&ReadOptions::no_route, "none")), "");
  }
  for (const char* value : {"1.7976931348623157e+308", "1.79769313486232E+308"})
    EXPECT_EQ(sure_reading_of(fmt::format("id,N,S\nA,14,{}", value)), "N,S | A: 14 -");
  EXPECT_EQ(warnings_of("id,N,S\nA,-14,-3\nB,-31,8"), "");
  EXPECT_EQ(warnings_of("id,N,S\nA,1000,3\nB,870,8"), "");
}

TEST(Evidence, NoRouteComesBeforeDuplicatesAndSparesCoordinates) {
  const With options = With(&ReadOptions::no_route, "-1")(&ReadOptions::duplicates, "min");
  EXPECT_EQ(reading_of("client,site,cost\nA,N,-1.0\nA,N,5", options), "N | A: 5");
  EXPECT_EQ(reading_of("DIMENSION: 2\nCOST_SECTION\n0 -1 3 0", options), "1,2 | 1: 0 - | 2: 3 0");
  EXPECT_HAS(reading_of("x,y\n-1,0", options), "--no-route does not apply to the format points");
  EXPECT_EQ(reading_of("id,N,S\nA,closed,2\nB,closed,3\nC,1,4", With(&ReadOptions::no_route, "closed")),
            "N,S | A: - 2 | B: - 3 | C: 1 4");
}

TEST(Evidence, XAndYThatLookLikeDegreesAreNoticed) {
  const std::string text = "id,X,Y\nA,7.25,46.5\nB,7.5,46.75";
  EXPECT_HAS(warnings_of(text), "give --lon-column and --lat-column");
  EXPECT_EQ(warnings_of(text, With(&ReadOptions::surface, "plane")), "");
  EXPECT_EQ(sure_reading_of(text, With(&ReadOptions::surface, "globe")),
            reading_of(replaced(text, "X,Y", "lon,lat")));
  EXPECT_EQ(warnings_of("x,y\n0.12,0.93\n0.88,0.05\n0.5,0.4"), "");
}

TEST(Evidence, AThirdCoordinateIsNoticed) {
  const std::string text = "id,x,y,z\nA,0,0,0\nB,3,4,12";
  EXPECT_HAS(warnings_of(text), "ignore the third coordinate in column 'z'");
  EXPECT_EQ(sure_reading_of(text, With(&ReadOptions::skip_columns, "z")), "A,B | A: 0 5 | B: 5 0");
  EXPECT_EQ(warnings_of(replaced(text, "12", "0")), "");
  EXPECT_HAS(warnings_of("id,wkt\nA,POINT Z (500 500 0)\nB,POINT Z (503 504 12)"), "third coordinate");
  EXPECT_HAS(reading_of("0.5,1,2\n3.5,4,12", With(&ReadOptions::format, "points")),
             "could be x, y and a third");
}

TEST(Evidence, OneNumberInTwoSpellingsIsNoticed) {
  for (const char* other : {"07", "7.0"}) {
    const std::string text = fmt::format("client,site,cost\nA,7,5\nB,{},6", other);
    EXPECT_HAS(reading_of(text), "could be one site or two; spell them alike, or give --exact-ids");
    EXPECT_EQ(read_text(text, kExactIds).instance.sites(), 2);
    EXPECT_HAS(warnings_of(fmt::format("id,x,y\n7,0,0\n{},3,4", other)), "could be one");
  }
  EXPECT_EQ(sure_reading_of("client,site,cost\nA,7.1,5\nB,7.10,6"), "7.1,7.10 | A: 5 - | B: - 6");
}

}  // namespace
}  // namespace domp::io
