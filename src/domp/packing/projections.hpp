// The packing side: an upper bound on the counts, after Lovász's theta function (IEEE Trans. IT 25, 1979).
//
// Take any coefficients a on the first sites B of a client's list. If none of them is open, a·y is 0, and
// 2 a·y - (a·y)² is never above 1. So that is a lower bound on the indicator "the client pays a cost of B",
// and these are the closest-site constraints. It is linear in y and Y = y y', and for a relaxed Y the best a
// solves Y(B) a = y(B). One Cholesky factor per client gives that for all its B.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "domp/packing/client_lists.hpp"
#include "domp/packing/quadratic_bound.hpp"
#include "domp/packing/wide.hpp"

namespace domp::packing {

class Projections {
 public:
  /// Begins a stage, with at most `longest` sites per client; those of small share are the first to go. The
  /// lists must outlive it.
  void start(const ClientLists& lists, const Bands& bands, std::span<const double> shares, int longest);
  [[nodiscard]] bool empty() const { return blocks_.empty(); }

  /// Finds each a, and the counts. `products` is Y, with a last row and column of zeros; the ridge is added
  /// to its diagonal, which keeps the a small and the counts smooth.
  void count(const WideMatrix& products, float ridge, Counts& counts);
  /// At those a, the clients' charges are at most a constant - linear·y + y' quadratic y, in units.
  void find_terms(const Charges& charges, double unit, std::vector<double>& linear, WideMatrix& quadratic);
  /// The same in double precision: subtracts the charges from the function, and allows for rounding.
  void subtract_terms(const Charges& charges, Quadratic& function);

 private:
  /// kWidth clients with lists of about one length. Shorter lists are padded at their head.
  struct Block {
    int length = 0;
    std::size_t first_row = 0;             ///< in the tables with an element per row
    std::size_t first_triangle = 0;        ///< in `coefficients_`
    std::array<int, kWidth> clients = {};  ///< an idle lane has client 0, and weights of 0
  };

  template <typename Real>
  void find_weights(const Block& block, const Charges& charges, double unit,
                    std::vector<Wide<Real>>& weights) const;

  const ClientLists* lists_ = nullptr;
  int bands_ = 0;
  std::vector<Block> blocks_;
  std::vector<Wide<int>> sites_;  ///< per row; the padding is the site after the last
  std::vector<Spot> spots_;       ///< per row and lane, and a block has one more row for its lists' ends
  std::vector<Wide<float>> coefficients_;
  std::vector<Wide<float>> triangle_;
  std::vector<Wide<float>> served_;
  std::vector<Wide<float>> weights_;
};

}  // namespace domp::packing
