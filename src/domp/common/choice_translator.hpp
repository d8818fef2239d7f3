// The part of a translator that all models with a table of choices have in common.
#pragma once

#include <memory>
#include <vector>

#include "bnc/translator.hpp"
#include "domp/common/choice_table.hpp"

namespace domp {

/// It translates the choices into ranges of the clients' costs. The columns after them are about counts,
/// which a derived class translates in terms of the model's own, capped costs.
class ChoiceTranslator : public bnc::Translator {
 public:
  void describe(int column, const bnc::Domain& domain, std::vector<bnc::Range>& ranges) const final;
  bool impose(const bnc::Range& range, const bnc::Domain& domain, bnc::Changes& changes) const final;

 protected:
  explicit ChoiceTranslator(std::shared_ptr<const ChoiceTable> table);

  /// Appends ranges of kCountAbove.
  virtual void describe_counts(int column, const bnc::Domain& domain,
                               std::vector<bnc::Range>& ranges) const = 0;
  /// The threshold lies in that band, and 0 <= least <= most <= the clients.
  virtual void impose_count(double threshold, int band, int least, int most, bnc::Changes& changes) const = 0;

 private:
  /// The clients whose tail may hide that they pay more than the threshold.
  [[nodiscard]] int hidden_above(double threshold, const bnc::Domain& domain) const;
  [[nodiscard]] bnc::Range cost_range(int client, const bnc::Domain& domain) const;
  void describe_holes(const bnc::Range& range, const bnc::Domain& domain,
                      std::vector<bnc::Range>& ranges) const;
  void impose_cost(const bnc::Range& range, bnc::Changes& changes) const;

  std::shared_ptr<const ChoiceTable> table_;
  std::vector<int> clients_;  ///< per column of a choice, after those of the sites
  std::vector<const ChoiceColumn*> tails_;
};

}  // namespace domp
