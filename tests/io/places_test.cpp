// Clients and sites that are the same places, and clients that no site reaches.
#include "io/reading.hpp"
#include "support/scratch.hpp"

namespace domp::io {
namespace {

const std::string kTowns = "P,Q,R | P: 0 5 8 | Q: 5 0 2 | R: 8 2 0";
const std::string kNumberedTowns = "1,2,3 | 1: 0 5 8 | 2: 5 0 2 | 3: 8 2 0";
const std::string kTownMatrix = ",P,Q,R\nP,%,5,8\nQ,5,%,2\nR,8,2,%";
const With kBothWays(&ReadOptions::symmetric);
const With kSelfAsGiven(&ReadOptions::self_cost, "given");

TEST(SelfPairs, ThatAreAllLeftOutCostNothing) {
  for (const char* blank : {"", "NA", "-", "\u2014"}) {
    const std::string text = replaced(kTownMatrix, "%", blank);
    EXPECT_EQ(sure_reading_of(text), kTowns) << text;
    EXPECT_HAS(notes_of(text), "so it is 0 for 3 places; --self-cost given");
    EXPECT_EQ(sure_reading_of(text, kSelfAsGiven), replaced(kTowns, " 0", " -"));
    EXPECT_EQ(sure_reading_of(replaced("%,5,8\n5,%,2\n8,2,%", "%", blank)), kNumberedTowns) << blank;
  }
  EXPECT_EQ(sure_reading_of("InputID,TargetID,Distance\nP,Q,5\nP,R,8\nQ,P,6\nQ,R,2\nR,P,8\nR,Q,2"),
            "Q,R,P | P: 5 8 0 | Q: 0 2 6 | R: 2 0 8");
}

TEST(SelfPairs, AreFoundWhateverTheSpellingAndForSomeOfTheClients) {
  EXPECT_EQ(sure_reading_of("from,to,km\n1,2.0,5\n2,1.0,6"), "2.0,1.0 | 1: 5 0 | 2: 0 6");
  EXPECT_EQ(sure_reading_of("town,p,r\nP,,8\nQ,5,2\nR,9,"), "p,r | P: 0 8 | Q: 5 2 | R: 9 0");
  EXPECT_EQ(sure_reading_of("P,Q,R\n-,5,8\n5,-,2\n8,2,-"), "P,Q,R | 1: 0 5 8 | 2: 5 0 2 | 3: 8 2 0");
}

TEST(SelfPairs, NumbersAloneDoNotMakeTheSamePlaces) {
  const std::string few = "client,site,cost\n1,2,5\n2,1,7";
  EXPECT_EQ(reading_of(few), "2,1 | 1: 5 - | 2: - 7");
  EXPECT_HAS(warnings_of(few), "give --self-cost zero");
  EXPECT_EQ(sure_reading_of(few, With(&ReadOptions::self_cost, "zero")), "2,1 | 1: 5 0 | 2: 0 7");
  EXPECT_EQ(sure_reading_of("client,site,cost\n1,8,5\n2,1,7\n3,9,4"),
            "8,1,9 | 1: 5 - - | 2: - 7 - | 3: - - 4");
}

TEST(SelfPairs, ADiagonalBetweenOtherNamesIsKeptWithAWarning) {
  const std::string text = ",N,S,W\nA,,5,8\nB,5,,2\nC,8,2,";
  EXPECT_EQ(reading_of(text), "N,S,W | A: - 5 8 | B: 5 - 2 | C: 8 2 -");
  EXPECT_HAS(warnings_of(text), "give --self-cost zero");
}

TEST(SelfPairs, ThatAreForbiddenOrPartlyGivenAreKeptWithAWarning) {
  for (const std::string& text : {replaced(kTownMatrix, "%", "inf"), std::string(",P,Q\nP,,5\nQ,5,0"),
                                  std::string("DIMENSION: 2\nCOST_SECTION\nNA 5 5 NA")}) {
    EXPECT_EQ(read_text(text).instance.cost(0, 0), kMissing) << text;
    EXPECT_HAS(warnings_of(text), "give --self-cost zero") << text;
  }
}

TEST(SelfPairs, AFillerCostsNothing) {
  const std::string head =
      "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
      "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
  EXPECT_EQ(sure_reading_of(head + "100000000 5 8 5 100000000 2 8 2 0"), kNumberedTowns);
  EXPECT_EQ(read_text(head + "99 5 8 5 99 2 8 2 99", kSelfAsGiven).instance.cost(1, 1), 99);
  EXPECT_EQ(reading_of(replaced(kTownMatrix, "%", "9999")), kTowns);
  EXPECT_HAS(warnings_of(replaced(kTownMatrix, "%", "9999")), "is taken for a filler");
  EXPECT_EQ(sure_reading_of(replaced(kTownMatrix, "%", "9")), replaced(kTowns, " 0", " 9"));
}

TEST(SelfPairs, ADashElsewhereNamesItsOption) {
  const std::string text = "id,N,S\nA,4,-\nB,3,1";
  EXPECT_HAS(reading_of(text), "line 2: '-' in column 'S' is not a number; give --no-route=-");
  EXPECT_EQ(sure_reading_of(text, With(&ReadOptions::no_route, "-")), "N,S | A: 4 - | B: 3 1");
}

TEST(Directions, ATriangleStopsUntilItIsSettled) {
  for (const char* text :
       {",P,Q,R\nP,0,,\nQ,5,0,\nR,8,2,0", ",P,Q,R\nP,,5,8\nQ,,,2\nR,,,", ",P,Q,R\nP,0\nQ,5,0\nR,8,2,0",
        ",P,Q,R\nP,-,-,-\nQ,5,-,-\nR,8,2,-", "from,to,km\nP,Q,5\nP,R,8\nQ,R,2", ",Q,R\nP,5,8\nQ,,2"}) {
    EXPECT_HAS(reading_of(text), "--symmetric") << text;
    EXPECT_EQ(sure_reading_of(text, kBothWays), kTowns) << text;
  }
  for (const char* text : {"0\n5,0\n8,2,0", "from,to,km\n1,2,5\n1,3,8\n2,3,2"}) {
    EXPECT_HAS(reading_of(text), "--symmetric") << text;
    EXPECT_EQ(sure_reading_of(text, kBothWays), kNumberedTowns) << text;
  }
  EXPECT_EQ(sure_reading_of(",P,Q,R\nP,0,,\nQ,5,0,\nR,8,2,0", With(&ReadOptions::one_way)),
            "P,Q,R | P: 0 - - | Q: 5 0 - | R: 8 2 0");
}

TEST(Directions, ATriangleOfZerosIsNoticed) {
  for (const char* text : {"0,5,8\n0,0,2\n0,0,0", "0,0,0\n5,0,0\n8,2,0"}) {
    EXPECT_HAS(warnings_of(text), "every cost on one side of the diagonal is 0");
    EXPECT_EQ(reading_of(text, kBothWays), kNumberedTowns);
  }
}

TEST(Directions, SomePairsOneWayAreAWarning) {
  const std::string text = ",P,Q,R\nP,0,5,8\nQ,6,0,2\nR,,2,0";
  EXPECT_HAS(warnings_of(text),
             "1 pair of places with a cost one way only, so that site 'P' cannot serve client 'R'");
  EXPECT_EQ(sure_reading_of(text, kBothWays), "P,Q,R | P: 0 5 8 | Q: 6 0 2 | R: 8 2 0");
}

TEST(Directions, SymmetricNeedsTheSamePlacesAndTheirDiagonal) {
  EXPECT_HAS(reading_of("client,site,cost\nA,N,5\nB,S,7", kBothWays), "--symmetric needs");
  EXPECT_HAS(reading_of("4,9,2\n7,1,6", kBothWays), "--symmetric needs");
  EXPECT_HAS(warnings_of("5\n8,2", kBothWays), "the triangle may lack it");
  EXPECT_HAS(
      reading_of("from,to,km,w\nP,Q,5,1\nP,R,8,1\nQ,R,2,1", kBothWays(&ReadOptions::weight_column, "w")),
      "makes 'R' a client, but it has no weight");
}

TEST(Unreachable, ClientsAreLeftOutWithTheirWeightsAndPlaces) {
  const test::Scratch folder;
  With options = With(&ReadOptions::skip_unreachable)(&ReadOptions::weight_column, "w");
  options.client_coordinates =
      folder.write("c.csv", "id,x,y,w\nA,1,0,2\nB,2,0,3\nC,3,0,4\nD,4,0,5\nN,0,0,\nS,9,0,\n");
  const std::string text = "id,N,S\nA,,\nB,1,7\nC,NA,NA\nD,,2";
  EXPECT_EQ(reading_of(text, options), "N,S | B: 3 21 | D: - 10");
  const Dataset dataset = read_text(text, options);
  EXPECT_EQ(dataset.unreachable_clients, std::vector<std::string>({"A", "C"}));
  EXPECT_EQ(dataset.coordinates.value().clients.at(1).x, 4);
  EXPECT_HAS(dataset.warnings.at(0), "leaves out 2 clients that no site reaches: 'A', 'C'");
  EXPECT_HAS(reading_of("id,N\nA,NA", With(&ReadOptions::skip_unreachable)), "leaves none");
}

TEST(Coordinates, GiveTheWeightsThatTheCostsLack) {
  const test::Scratch folder;
  With options(&ReadOptions::weight_column, "people");
  options.client_coordinates = folder.write("c.csv", "id,x,y,people\n02,0,0,10\n01,3,4,100\n");
  EXPECT_EQ(reading_of("DIMENSION: 2\nCOST_SECTION\n0 4 5 0", options), "1,2 | 1: 0 400 | 2: 50 0");
  EXPECT_EQ(reading_of("client,site,cost\n1.0,2,4", options), "2 | 1.0: 400");
  EXPECT_EQ(reading_of("client,site,cost,people\n1,2,4,3", options), "2 | 1: 12");
  EXPECT_HAS(reading_of("client,site,cost\n1,2,4", options(&ReadOptions::weight_column, "w")),
             "c.csv, line 1: there is no column 'w'");
  folder.write("c.csv", "id,x,y,people\n1,0,0,10\n2,3,4,1\n1,0,0,11\n");
  EXPECT_HAS(reading_of("client,site,cost\n1,2,4", options),
             "line 4: client '1' has another weight on line 2");
}

}  // namespace
}  // namespace domp::io
