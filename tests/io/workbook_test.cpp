// Excel's .xlsx workbooks.
#include "support/workbook.hpp"

#include "io/reading.hpp"
#include "support/scratch.hpp"

namespace domp::io {
namespace {

using test::Workbook;

/// The rows of a sheet for a CSV text without quotes.
std::string sheet_rows(std::string_view text) {
  std::string rows;
  while (!text.empty()) {
    const std::string line = replaced(std::string(take_line(text)), ",", "\n");
    rows += "<row>";
    for (std::string_view rest = line; !rest.empty();) {
      const std::string cell(take_line(rest));
      rows += parse_number(cell) ? "<c><v>" + cell + "</v></c>"
                                 : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
    }
    rows += "</row>";
  }
  return rows;
}

TEST(Xlsx, ReadsAsItsCsvDoes) {
  for (const char* text : {"id,N,S\nA,1.5,\nB,3,4", "Times\n\nclient,site,cost\nA,N,1.234\nB,S,7",
                           "id,x,y\nA,0,0\nB,3,4", "3,1\n0,5,8\n5,0,2\n8,2,0"})
    EXPECT_EQ(sure_reading_of(Workbook{sheet_rows(text)}.bytes()), reading_of(text)) << text;
}

TEST(Xlsx, TakesSharedTextFormulasAndGaps) {
  const Workbook book{
      "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c><c r='D3' "
      "t='str'><f>x</f><v>S\n&amp;W</v></c></row>"
      "<x:row r='5'><x:c r='B5'><x:v>7</x:v></x:c><c r='D5'><f>1+1</f><v>12.300000000000001</v></c></x:row>"
      "<row r='6'><c r='A6' s='1'/><c r='B6'><v>8</v></c><c><v>2</v></c><c t='e'><v>#N/A</v></c></row>",
      "<si><t>id</t></si><si><r><t>No</t></r><r><t>rth</t></r><rPh><t>x</t></rPh></si>"};
  EXPECT_EQ(sure_reading_of(book.bytes()), "North,S &W | 7: - 12.3 | 8: 2 -");
}

TEST(Xlsx, ADurationCountsInSecondsAndADateIsNoCost) {
  const auto reading_in = [](const std::string& format, const std::string& code) {
    return reading_of(Workbook{
        .first = sheet_rows("client,site,cost") + replaced(sheet_rows("A,N,0.5"), "<c>", "<c s='1'>"),
        .styles = "<numFmt numFmtId='164' formatCode='" + code +
                  "'/><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId='" + format +
                  "'/></cellXfs>"}
                          .bytes());
  };
  EXPECT_EQ(reading_in("21", ""), "N | A: 43200");
  for (const char* code : {"[h]:mm", "[$-F400]h:mm:ss\\ AM/PM", "mm:ss.0"})
    EXPECT_EQ(reading_in("164", code), "N | A: 43200") << code;
  for (const char* code : {"0.0 \"hours\"", "General", "[Red]0\\h", "#,##0.00"})
    EXPECT_EQ(reading_in("164", code), "N | A: 0.5") << code;
  EXPECT_HAS(reading_in("16", ""), "in, row 2 of sheet 'One': 'date 0.5' in column 'cost' is not a number");
  EXPECT_HAS(reading_in("164", "dd/mm/yyyy hh:mm"), "'date 0.5'");
}

TEST(Xlsx, OfSeveralSheetsOneMustBeChosen) {
  Workbook book{.first = sheet_rows("id,x,y\nA,0,0"), .second = sheet_rows("id,x,y\nN,3,4")};
  EXPECT_EQ(reading_of(book.bytes()), "in: the workbook has the sheets 'One', 'Two'; give --sheet");
  for (const char* sheet : {"two", "2"})
    EXPECT_EQ(reading_of(book.bytes(), With(&ReadOptions::sheet, sheet)), "N | N: 0");
  EXPECT_HAS(reading_of(book.bytes(), With(&ReadOptions::sheet, "3")), "no sheet '3' for --sheet");
  EXPECT_HAS(reading_of("x,y\n0,0", With(&ReadOptions::sheet, "One")), "--sheet needs an .xlsx workbook");
  const test::Scratch folder;
  With options(&ReadOptions::sheet, "One");
  options.sites = folder.write("book", book.bytes());
  EXPECT_HAS(reading_of(book.bytes(), options), "give --site-sheet");
  EXPECT_EQ(reading_of(book.bytes(), options(&ReadOptions::site_sheet, "Two")), "N | A: 5");
  book.tabs = replaced(book.tabs, "'One'", "'One' state='hidden'");
  EXPECT_EQ(reading_of(book.bytes()), "N | N: 0");
}

TEST(Xlsx, AFaultNamesItsCause) {
  const auto fault = [](const std::string& rows) { return reading_of(Workbook{rows}.bytes()); };
  EXPECT_HAS(fault("<row><c r='A1'><f>1+1</f><v/></c></row>"),
             "row 1: the formula in cell 'A1' has no stored value");
  EXPECT_HAS(fault("<row><c t='s'><v>5</v></c></row>"), "a text that the workbook lacks");
  EXPECT_HAS(fault("<row r='2'/><row r='1'/>"), "out of order");
  EXPECT_HAS(fault("<row><c>"), "part 'xl/a.xml', line 1: mismatched tag");
  EXPECT_HAS(fault(""), "no visible sheet with a value");
  EXPECT_HAS(reading_of(Workbook().bytes().substr(0, 200)), "damaged or cut short");
  EXPECT_HAS(reading_of(test::zipped({{"towns.SHP", "x"}})), "a zipped shapefile");
  EXPECT_HAS(reading_of(test::zipped({{"content.xml", "x"}})), "no .xlsx workbook");
}

TEST(Xlsx, HasLimits) {
  const auto fault = [](const std::string& rows) { return reading_of(Workbook{rows}.bytes()); };
  EXPECT_HAS(fault(replaced(std::string(100, 'x'), "x", "<a>")), "limit of 64 nested levels");
  EXPECT_HAS(fault("<row r='1048577'/>"), "off the sheet");
  EXPECT_HAS(fault("<row><c r='XFE1'/></row>"), "off the sheet");
  EXPECT_HAS(fault("<row><c><v>" + std::string(2'000'000, '1')), "exceeds the limit of 1000000 bytes");
  test::Parts parts = Workbook().parts();
  parts["xl/a.xml"] = "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>";
  EXPECT_HAS(reading_of(test::zipped(parts)), "no DOCTYPE");
}

}  // namespace
}  // namespace domp::io
