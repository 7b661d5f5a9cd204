#include "lp/group_simplex.h"

namespace espalier {
namespace {

constexpr int kNone = -1;
constexpr float kFeasibility = 1e-5F;
constexpr float kOptimality = 3e-5F;
constexpr float kSmallestPivot = 1e-5F;
constexpr float kPerturbation = 1e-4F;

}  // namespace

GroupSimplex::GroupSimplex(const Deadline& deadline)
    : deadline_(&deadline), dual_({kFeasibility, kSmallestPivot, kPerturbation / 100, kPerturbation}) {}

bool GroupSimplex::mayContinue(int step) const {
  return step < 100 + 5 * (tableau_.rows() + tableau_.columns()) && (step % 64 != 63 || !deadline_->passed());
}

// A row is outside its bounds when its variable or its key is below 0.
int GroupSimplex::chooseLeaving() const {
  const auto excessOf = [&](int i) { return -std::min(tableau_.value(i), tableau_.keyValue(i)); };
  return dual_.chooseLeaving(tableau_.rows(), excessOf, [&](int i) { return tableau_.rowNorm(i); });
}

int GroupSimplex::chooseEntering(int leaving) {
  const auto isBoxed = [&](int column) { return tableau_.isInterval(column); };
  const auto flip = [&](int column) {
    tableau_.choose(column);
    tableau_.swapColumnWithKey();
  };
  const std::span<const float> entries(tableau_.row(leaving), tableau_.columns());
  return dual_.chooseEntering(entries, tableau_.row(tableau_.costRow()), -tableau_.value(leaving), isBoxed, flip);
}

bool GroupSimplex::reachFeasible() {
  dual_.perturb(tableau_.row(tableau_.costRow()), tableau_.columns());
  for (int step = 0; mayContinue(step); ++step) {
    const int leaving = chooseLeaving();
    if (leaving == kNone) return true;
    if (tableau_.keyValue(leaving) < tableau_.value(leaving)) tableau_.swapRowWithKey(leaving);
    const int entering = chooseEntering(leaving);
    stuckRow_ = leaving;
    if (entering == kNone) return false;
    tableau_.choose(entering);
    tableau_.pivot(leaving);
    ++pivots_;
  }
  return false;
}

bool GroupSimplex::minimise(double floor) {
  tableau_.measureNorms();
  for (int step = 0; mayContinue(step); ++step) {
    if (tableau_.value(tableau_.costRow()) <= floor) return false;
    const int entering = tableau_.steepest(kOptimality);
    if (entering == kNone) break;
    tableau_.choose(entering);
    const auto [row, key] = tableau_.firstBlock(kFeasibility);
    if (row == kNone && !key) break;
    if (row == kNone) {
      tableau_.swapColumnWithKey();
      continue;
    }
    if (key) tableau_.swapRowWithKey(row);
    tableau_.value(row) = std::max(tableau_.value(row), 0.0F);
    tableau_.pivot(row);
    ++pivots_;
  }
  return true;
}

}  // namespace espalier
