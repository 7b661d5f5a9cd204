// The dual and the primal simplex method on a GroupTableau. Float32 is enough, because they only suggest multipliers.
#pragma once

#include <cstdint>

#include "lp/dual_method.h"
#include "lp/group_tableau.h"
#include "support/deadline.h"

namespace espalier {

class GroupSimplex {
 public:
  explicit GroupSimplex(const Deadline& deadline);

  GroupTableau& tableau() { return tableau_; }
  const GroupTableau& tableau() const { return tableau_; }

  // From costs ≥ 0 of about 1, which it perturbs, to a feasible vertex. False if it finds none; `stuckRow` is then the
  // row that it could not raise to 0.
  bool reachFeasible();
  int stuckRow() const { return stuckRow_; }

  // From a feasible vertex to the best one. False if the cost fell to `floor` first.
  bool minimise(double floor);

  int64_t pivots() const { return pivots_; }

 private:
  int chooseLeaving() const;
  int chooseEntering(int leaving);
  bool mayContinue(int step) const;

  const Deadline* deadline_;
  GroupTableau tableau_;
  DualMethod<float> dual_;
  int stuckRow_ = 0;
  int64_t pivots_ = 0;
};

}  // namespace espalier
