// Per site, the clients that have it within the head of their list.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "domp/problem.hpp"

namespace domp::heuristics {

/// With few open sites the heads are long and change much, and a bit per pair is fastest. With many, each
/// site has a list, so that time and memory follow the pairs in use.
class NearClients {
 public:
  NearClients(const Problem& problem, const bnc::Monitor& monitor);

  [[nodiscard]] int reach(int client) const { return reaches_[client]; }
  /// The client is now near the first so many sites of its order.
  void set_reach(int client, const SiteOrder& order, int reach);

  /// Calls visit(client, its cost at the site), and returns the work.
  template <typename Visit>
  [[nodiscard]] std::int64_t for_each(int site, Visit visit) const {
    if (words_ == 0) {
      for (const Member& member : lists_[site]) visit(member.client, member.cost);
      return std::ssize(lists_[site]);
    }
    const std::uint64_t* words = &bits_[site * words_];
    const double* column = matrix_ != nullptr ? matrix_ + site * site_stride_ : nullptr;
    std::int64_t visits = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      for (std::uint64_t bits = words[word]; bits != 0; bits &= bits - 1, ++visits) {
        const int client = static_cast<int>(64 * word) + std::countr_zero(bits);
        visit(client, column != nullptr ? column[client * client_stride_] : problem_.cost(client, site));
      }
    }
    return visits + static_cast<std::int64_t>(words_ / 4);
  }

 private:
  struct Member {
    double cost = 0;
    int client = 0;
    int place = 0;
  };

  const Problem& problem_;
  std::vector<int> reaches_;

  std::size_t words_ = 0;  ///< per site; 0 where there are lists
  std::vector<std::uint64_t> bits_;
  const double* matrix_;
  /// The loops run over the clients of one site. On a large matrix that is several times faster along a row
  /// than down a column, so a symmetric one is read transposed.
  std::size_t client_stride_;
  std::size_t site_stride_ = 1;

  std::vector<std::vector<Member>> lists_;
  std::vector<std::vector<int>> slots_;  ///< per client and place, where it is in that site's list
};

}  // namespace domp::heuristics
