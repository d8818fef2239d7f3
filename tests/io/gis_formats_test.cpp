// GeoJSON, WKT, OSRM's table, durations, a matrix under its size, and the formats that need converting.
#include "io/csv/durations.hpp"
#include "io/reading.hpp"
#include "support/scratch.hpp"

namespace domp::io {
namespace {

const std::string kTwoPlaces = "name,lon,lat,people\nA,7.25,46.5,2\nB,7.5,46.75,1.125";
const std::string kFeatures = R"({"type": "FeatureCollection", "features": [
  {"type": "Feature", "id": "0", "properties": {"name": "A", "people": 2, "tags": {"a": [1]}},
   "geometry": {"type": "Point", "coordinates": [7.25, 46.5]}},
  {"type": "Feature", "id": "1", "properties": {"people": 1.125, "name": "B", "note": "x\t\"y\"\n"},
   "geometry": {"type": "MultiPoint", "coordinates": [[7.5, 46.75]]}}]})";

TEST(GeoJson, IsATableOfPoints) {
  const With weighted(&ReadOptions::weight_column, "people");
  EXPECT_EQ(sure_reading_of(kFeatures, weighted), reading_of(kTwoPlaces, weighted));
  EXPECT_EQ(read_text(replaced(kFeatures, "\"name\"", "\"kind\"")).site_ids,
            std::vector<std::string>({"0", "1"}));
  EXPECT_EQ(
      reading_of(
          R"({"type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [1, 2]}})"),
      "1 | 1: 0");
  const test::Scratch folder;
  With sites;
  sites.sites = folder.write("sites", kFeatures);
  EXPECT_EQ(reading_of(kTwoPlaces, sites), reading_of(kTwoPlaces));
  With placed = weighted;
  placed.client_coordinates = sites.sites;
  EXPECT_EQ(reading_of("client,site,cost\nB,A,8", placed), "A | B: 9");
}

TEST(GeoJson, IsOnTheGlobeUnlessItSaysOtherwise) {
  const std::string metres =
      replaced(replaced(kFeatures, "7.25, 46.5", "5000, 7000"), "7.5, 46.75", "5003, 7004");
  EXPECT_HAS(reading_of(metres),
             "in, feature 1: latitude 7000 and longitude 5000 are no place on Earth; --surface plane");
  EXPECT_EQ(reading_of(metres, With(&ReadOptions::surface, "plane")), "A,B | A: 0 5 | B: 5 0");
  EXPECT_EQ(
      reading_of(R"({"crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::27700"}},)" + metres.substr(1)),
      "A,B | A: 0 5 | B: 5 0");
}

TEST(GeoJson, AFaultNamesItsFeatureOrLine) {
  EXPECT_HAS(reading_of(replaced(kFeatures, "MultiPoint", "Polygon")),
             "feature 2: 'Polygon (...)' in column 'geometry' is no point");
  EXPECT_HAS(reading_of(replaced(kFeatures, "[7.25, 46.5]", "[7.25]")), "feature 1:");
  EXPECT_HAS(reading_of(replaced(kFeatures, "1.125", "null"), With(&ReadOptions::weight_column, "people")),
             "feature 2: column 'people' needs a number");
  EXPECT_HAS(reading_of(replaced(kFeatures, "1.125,", "1.125")), "line 4: this is not valid JSON");
  EXPECT_HAS(reading_of(R"({"type": "FeatureCollection", "features": []})"), "no list `features`");
}

TEST(Json, HasLimits) {
  const std::string deep = std::string(100'000, '[') + std::string(100'000, ']');
  EXPECT_HAS(reading_of(replaced(kFeatures, "[1]", deep)),
             "line 2: the JSON exceeds the limit of 64 nested levels");
  EXPECT_HAS(reading_of("{\"durations\": " + deep + "}"), "nested levels");
  EXPECT_EQ(reading_of(R"({"note": "\")" + deep + R"(", "durations": [[1]]})"), "1 | 1: 1");
  std::string many;
  for (int index = 0; index < 2001; ++index) many += "\"p" + std::to_string(index) + "\": 1, ";
  EXPECT_HAS(reading_of(replaced(kFeatures, "\"tags\"", many + "\"tags\"")), "limit of 2000 properties");
  EXPECT_HAS(reading_of("{\"durations\": [[" + replaced(std::string(16000, 'x'), "x", "1,") + "1]" +
                        replaced(std::string(16000, 'x'), "x", ",[]") + "]}"),
             "exceed the limit");
}

TEST(Wkt, PointsAreFoundByTheirValues) {
  for (const char* text : {"name,jobs,shape\nA,9,POINT (7.25 46.5)\nB,7,POINT (7.5 46.75)",
                           "WKT;name\n\"Point(7.25 46.5)\";A\n\"MultiPoint ((7.5 46.75))\";B",
                           "A,SRID=4326;POINT(7.25 46.5)\nB,SRID=4326;POINT(7.5 46.75)",
                           "name,geom\nA,POINT M (7.25 46.5 1)\nB,PointZM (7.5 46.75 0 2)"}) {
    EXPECT_EQ(sure_reading_of(text), reading_of(kTwoPlaces)) << text;
  }
  EXPECT_EQ(sure_reading_of("WKT\nPOINT (5000 7000)\nPOINT (5003 7004)"), "1,2 | 1: 0 5 | 2: 5 0");
  EXPECT_EQ(sure_reading_of("from,to,km,route\nA,N,5,\"LINESTRING (0 0, 1 1)\""), "N | A: 5");
}

TEST(Wkt, WhatIsUnclearStops) {
  const std::string small = "id,wkt\nA,POINT (0 0)\nB,POINT (3 4)";
  EXPECT_HAS(reading_of(small), "give --surface globe or --surface plane");
  EXPECT_EQ(reading_of(small, With(&ReadOptions::surface, "plane")), "A,B | A: 0 5 | B: 5 0");
  EXPECT_HAS(reading_of("id,a,b,wkt\nA,1,2,\"POLYGON ((0 0, 1 1, 0 1, 0 0))\""), "centroids");
  EXPECT_HAS(reading_of("id,wkt\nA,POINT (500 500)\nB,POINT EMPTY"),
             "line 3: 'POINT EMPTY' in column 'wkt' is no point");
}

TEST(Osrm, GivesCostsPlacesAndNames) {
  const std::string text = R"({"code": "Ok", "durations": [[12.5, null], [3, 4], [5, 6]],
    "sources": [{"location": [7, 46]}, {"location": [8, 47]}, {"location": [9, 48]}],
    "destinations": [{"name": "High St", "location": [1, 2]}, {"name": "", "location": [3, 4]}]})";
  EXPECT_EQ(sure_reading_of(text), "1,2 | 1: 12.5 - | 2: 3 4 | 3: 5 6");
  EXPECT_EQ(read_text(text).coordinates.value().clients.at(2).y, 48);
  EXPECT_EQ(read_text(text).site_labels.at(0), "High St");
  EXPECT_EQ(read_text(text, With(&ReadOptions::transpose)).coordinates.value().sites.at(2).y, 48);
  EXPECT_HAS(reading_of(replaced(text, ", [5, 6]", "")), "`sources` must list the table's 2 waypoints");
}

TEST(Osrm, AFaultNamesItsCause) {
  const std::string both = R"({"durations": [[1]], "distances": [[20]]})";
  EXPECT_HAS(reading_of(both), "give --cost-column durations or distances");
  EXPECT_EQ(reading_of(both, With(&ReadOptions::cost_column, "distance")), "1 | 1: 20");
  EXPECT_HAS(reading_of(R"({"code": "TooBig", "message": "Too many"})"), "the error 'TooBig': 'Too many'");
  EXPECT_HAS(reading_of("{\n\"durations\": [[1, 2], [3]]}"),
             "line 2: row 2 of `durations` must be a list of 2 costs");
  EXPECT_HAS(reading_of(R"({"durations": [[1, "2"]]})"), "row 1 of `durations` has '\"2\"'");
  EXPECT_HAS(reading_of(R"({"rows": 1})"), "neither GeoJSON nor OSRM's table");
}

TEST(Durations, CountInSeconds) {
  for (const auto& [cell, seconds] : {std::pair{"0:12:00", 720.0},
                                      {"26:00:01.5", 93601.5},
                                      {"0 days 00:12:00", 720},
                                      {"1 day, 2:00:00", 93600},
                                      {"PT1H30M", 5400},
                                      {"P1DT0.5S", 86400.5}}) {
    EXPECT_EQ(read_text(std::string("id;N\nA;") + cell).instance.cost(0, 0), seconds) << cell;
    EXPECT_EQ(parse_duration(format_duration(seconds)).value().seconds, seconds);
  }
  for (const char* cell :
       {"0:60:00", "0:5:00", "1:00:00:00", "1:00:", ":30", "-0:10:00", "PT", "P1D", "PT5", "1 day 2:00"})
    EXPECT_FALSE(parse_duration(cell)) << cell;
  EXPECT_EQ(sure_reading_of(",N,S\nA,0,0:01:00\nB,NaT,0:00:05"), "N,S | A: 0 60 | B: - 5");
}

TEST(Durations, WhatIsUnclearStops) {
  const std::string text = "client,site,time\nA,N,12:30";
  EXPECT_HAS(reading_of(text), "line 2: '12:30' in column 'time' could be hours and minutes");
  EXPECT_EQ(reading_of(text, With(&ReadOptions::short_durations, "m:ss")), "N | A: 750");
  EXPECT_EQ(reading_of(text, With(&ReadOptions::short_durations, "h:mm")), "N | A: 45000");
  EXPECT_HAS(reading_of("id,N\nA,0:12:00\nB,12"),
             "line 3: '12' in column 'N' mixes durations with plain numbers");
  EXPECT_HAS(reading_of("x,y\n0:12:00,1"), "is not a number");
}

TEST(SizedMatrix, TakesItsSizeAndP) {
  const std::string costs = "0 5 8 1\n5 0 2 3\n8 2 0 7\n1 3 7 0\n";
  for (const std::string& text :
       {"4 2\n" + costs, "4 4 2\n" + costs, "# a test\n4 2\n" + costs, replaced("4 2\n" + costs, " ", ","),
        "4 2\n" + replaced(costs, "\n", " "), replaced("4 2  \n" + costs, " ", ";")}) {
    EXPECT_EQ(sure_reading_of(text, {}), reading_of(costs)) << text;
    EXPECT_EQ(read_text(text, {}).instance.p(), 2);
  }
  EXPECT_EQ(reading_of("4\n" + costs), reading_of(costs));
  EXPECT_EQ(reading_of("2 3\n4 9 2\n7 1 6"), "1,2,3 | 1: 4 9 2 | 2: 7 1 6");
  EXPECT_EQ(reading_of("2 1\n0 4\n5 0", With(&ReadOptions::format, "sized")), "1,2 | 1: 0 4 | 2: 5 0");
}

TEST(SizedMatrix, AFaultNamesItsLineAndCause) {
  EXPECT_HAS(reading_of("3 1\n0 5 8\n5 0 2"),
             "line 1: this line announces 3 rows of 3 costs, but the rest has 6 numbers");
  EXPECT_HAS(reading_of("3 1\n0 5 8\n5 x 2\n8 2 0"), "line 3: the cost 'x' is not a number");
  EXPECT_HAS(reading_of("900000 2\n1", With(&ReadOptions::format, "sized")), "exceed the limit");
}

TEST(Orlib, AMiscountedGraphIsNoMatrix) {
  EXPECT_HAS(reading_of("4 2 1\n1 2 7\n2 3 1\n3 4 9"), "should have 2 edges, but has 3");
}

TEST(BinaryFormats, AreRecognisedAndTheirConversionIsTold) {
  using std::string_literals::operator""s;
  for (const auto& [bytes, advice] : {std::pair{"\0\0\x27\x0A\0\0"s, "a shapefile; export it from QGIS"},
                                      {"\3\x7C\1\1"s + std::string(40, '\0'), "dBASE"},
                                      {"SQLite format 3\0"s, "ogr2ogr"},
                                      {"PAR1\x15\4"s, "pandas.read_parquet"},
                                      {"\xD0\xCF\x11\xE0"s, "save the sheet as .xlsx"}}) {
    EXPECT_HAS(reading_of(bytes), advice);
  }
  EXPECT_EQ(reading_of("PAR1,PAR2\n4,2"), "PAR1,PAR2 | 1: 4 2");
}

}  // namespace
}  // namespace domp::io
