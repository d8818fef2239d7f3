// What the readers have to say reaches the user in every command, and no id harms the output.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/csv/record.hpp"
#include "tools/program.hpp"

namespace domp::test {
namespace {

using ::testing::HasSubstr;

class UntidyFiles : public ProgramTest {
 protected:
  [[nodiscard]] nlohmann::json json_of(const std::string& command) const {
    return nlohmann::json::parse(shell(command).out);
  }
};

TEST_F(UntidyFiles, AReadersWarningSurvivesQuietInEveryCommand) {
  folder.write("m.csv", "id,N,S\nA,14,-1\nB\xE9,31,8\n");
  for (const std::string command :
       {"solve -p 1 --report r.html --json r.json", "evaluate --open N --json e.json",
        "sweep -p 1:2 --json s.json", "export -p 1 --output m.lp"}) {
    const Finished run = shell("domp " + command + " m.csv --quiet");
    EXPECT_EQ(run.code, 0);
    EXPECT_THAT(run.err, ::testing::MatchesRegex("domp: warning: m.csv: line 3 is not UTF-8[^\n]*\n"
                                                 "domp: warning: m.csv: -1 is read as a cost[^\n]*\n"))
        << command;
  }
  for (const char* name : {"r.html", "r.json", "e.json", "s.json"})
    EXPECT_THAT(folder.read(name), HasSubstr("--no-route -1")) << name;
}

TEST_F(UntidyFiles, AResultRepeatsTheOptionsOfTheReaders) {
  folder.write("m.csv", ",P,Q,R,T,rank\nP,,,,-1,4\nQ,5,,,-1,1\nR,8,2,,-1,2\nT,-1,-1,-1,,3\n");
  const nlohmann::json first = json_of(
      "domp solve m.csv -p 1 --symmetric --transpose --no-route -1 --self-cost given --skip-columns rank "
      "--skip-unreachable --closed T --lambda center -p 2 --json -");
  EXPECT_EQ(first["objective"], 5);
  EXPECT_EQ(first["settings"]["symmetric"], true);
  folder.write("first.json", first.dump());
  const nlohmann::json second = json_of("domp solve m.csv --config first.json --json -");
  for (const char* field : {"settings", "objective", "warnings", "unreachable_clients"})
    EXPECT_EQ(second[field], first[field]) << field;
}

TEST_F(UntidyFiles, LeavingOutUnreachableClientsIsOffered) {
  folder.write("m.csv", "id,N,S\nIsle,,\nB,3,8\n");
  const Finished refused = shell("domp solve m.csv -p 1 --quiet");
  EXPECT_EQ(refused.code, 3);
  EXPECT_THAT(refused.err, HasSubstr("--skip-unreachable leaves out 1 client that no site reaches: 'Isle'"));
  const nlohmann::json result = json_of("domp solve m.csv -p 1 --skip-unreachable --json - --report r.html");
  EXPECT_EQ(result["objective"], 3);
  EXPECT_EQ(result["unreachable_clients"].dump(), R"(["Isle"])");
  EXPECT_THAT(folder.read("r.html"), HasSubstr("Clients that no site reaches"));
}

TEST_F(UntidyFiles, NoOutputSteersATerminal) {
  const std::string id = "a\x1B[2J\xC2\x9B\x7F" + std::string({'\xE2', '\x80', '\xAE'}) + "b";
  folder.write("p.csv", "id,x,y\n" + id + ",0,0\n");
  for (const std::string words :
       {"solve -p 1", "solve -p 1 --assignments -", "solve -p 1 --json -", "solve -p 1 --geojson /dev/stdout",
        "solve -p 1 --report -", "solve -p 1 --trace -", "sweep -p 1:1", "sweep -p 1:1 --csv -",
        "solve -p 1 --open x"}) {
    const std::string shown = shell("domp " + words + " p.csv 2>&1 | cat").out;
    EXPECT_THAT(shown, HasSubstr("\\u202eb")) << words;
    EXPECT_EQ(shown.find_first_of("\x1B\x7F\x9B\xAE"), std::string::npos) << words;
  }
  EXPECT_EQ(json_of("domp solve p.csv -p 1 --assignments a.csv --json - | cat")["open_sites"][0], id);
  EXPECT_THAT(folder.read("a.csv"), HasSubstr(id));
}

TEST_F(UntidyFiles, ASitesMarkCannotWrapAwayFromItsId) {
  folder.write("p.csv", "id,x,y\nMill,0,0\n");
  EXPECT_THAT(shell("domp solve p.csv -p 1 --report -").out, HasSubstr("◆</span>&nbsp;Mill"));
}

TEST_F(UntidyFiles, TheSitesOfASweepGoBackIntoOpen) {
  folder.write("m.csv", "id,=N,\"Mill, east\",\"5\"\" St\",@W\nA,1,7,8,9\nB,9,2,7,8\nC,8,9,3,7\nD,7,8,9,4\n");
  ASSERT_EQ(shell("domp sweep m.csv -p 4:4 --csv s.csv").code, 0);
  const std::string cell = io::split_list(folder.read("s.csv"), "the file").back();
  EXPECT_EQ(json_of("domp evaluate m.csv --json - --open '" + cell + "'")["open_sites"].dump(),
            R"(["=N","Mill, east","5\" St","@W"])");
}

TEST_F(UntidyFiles, ALinkIsCutAtTheAntimeridian) {
  folder.write("c.csv", "name,lon,lat\nWest,-177,20\nEdge,-180,0\nHere,170,5\n");
  folder.write("s.csv", "name,lon,lat\nPort,179,0\n");
  const nlohmann::json features = json_of("domp solve c.csv --sites s.csv -p 1 --geojson -")["features"];
  EXPECT_EQ(features[0]["geometry"]["coordinates"].dump(), "[[[-177,20],[-180,5]],[[180,5],[179,0]]]");
  EXPECT_EQ(features[1]["geometry"]["coordinates"].dump(), "[[180,0],[179,0]]");
  EXPECT_EQ(features[2]["geometry"]["type"], "LineString");
}

TEST_F(UntidyFiles, GdalOpensOurGeoJsonAndWeReadItsFiles) {
  if (shell("command -v ogrinfo").code != 0) GTEST_SKIP() << "needs gdal-bin";
  folder.write("p.csv", "name,lon,lat\nSuva,178.44,-18.14\nApia,-171.76,-13.83\nNadi,177.42,-17.8\n");
  const nlohmann::json result = json_of("domp solve p.csv -p 1 --geojson out.geojson --json -");
  const Finished info = shell("ogrinfo -al out.geojson");
  EXPECT_EQ(info.err, "");
  EXPECT_THAT(info.out, ::testing::AllOf(HasSubstr("Feature Count: 9"),
                                         HasSubstr("MULTILINESTRING ((-171.76 -13.83,-180")));
  const std::string convert =
      "ogr2ogr -a_srs EPSG:4326 -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -oo KEEP_GEOM_COLUMNS=NO ";
  ASSERT_EQ(shell(convert + "p.shp p.csv && ogr2ogr -t_srs EPSG:4326 g.geojson p.shp && ogr2ogr -lco "
                            "GEOMETRY=AS_WKT w.csv p.shp && "
                            "ogr2ogr -oo AUTODETECT_TYPE=YES b.xlsx p.csv && ogr2ogr p.gpkg p.shp")
                .code,
            0);
  for (const std::string name : {"g.geojson", "w.csv", "b.xlsx"})
    EXPECT_EQ(json_of("domp solve -p 1 --json - " + name)["assignments"], result["assignments"]) << name;
  for (const std::string name : {"p.shp", "p.dbf", "p.gpkg"})
    expect_refusal("domp solve -p 1 " + name, "ogr2ogr");
}

}  // namespace
}  // namespace domp::test
