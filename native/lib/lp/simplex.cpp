#include "lp/simplex.h"

#include "support/rounding.h"

namespace espalier {
namespace {

constexpr int kNone = -1;
// All in the tableau's scale, where entries are about 1.
constexpr double kTolerance = 1e-10;
constexpr double kSmallestPivot = 1e-9;
constexpr double kPerturbation = 1e-6;

}  // namespace

Simplex::Simplex(const Deadline& deadline)
    : deadline_(&deadline), dual_({kTolerance, kSmallestPivot, kTolerance, kPerturbation}) {}

// The primal clean-up removes the perturbation.
void Simplex::makeDualFeasible() {
  for (int j = 0; j < tableau_.columns(); ++j) {
    if (tableau_.costs()[j] < 0) tableau_.reflectColumn(j);
  }
  dual_.perturb(tableau_.costs(), tableau_.columns());
}

int Simplex::chooseLeaving() const {
  const auto excessOf = [&](int i) {
    const double value = tableau_.value(i);
    if (excused_[i] != 0) return 0.0;
    return tableau_.rowIsBoxed(i) ? std::max(-value, value - 1) : -value;
  };
  const auto normOf = [&](int i) { return 1 + kernels().dot(tableau_.row(i), tableau_.row(i), tableau_.columns()); };
  return dual_.chooseLeaving(tableau_.rows(), excessOf, normOf);
}

int Simplex::chooseEntering(int leaving) {
  const auto isBoxed = [&](int column) { return tableau_.columnIsBoxed(column); };
  const auto flip = [&](int column) { tableau_.reflectColumn(column); };
  const std::span<const double> entries(tableau_.row(leaving), tableau_.columns());
  return dual_.chooseEntering(entries, tableau_.costs(), -tableau_.value(leaving), isBoxed, flip);
}

// One step with Devex pricing. False at the optimum.
bool Simplex::primalStep() {
  const double* costs = tableau_.costs();
  int entering = kNone;
  double bestScore = 0;
  for (int j = 0; j < tableau_.columns(); ++j) {
    const double gain = std::min(costs[j] + kTolerance, 0.0);
    if (gain * gain > bestScore * referenceWeights_[j]) {
      bestScore = gain * gain / referenceWeights_[j];
      entering = j;
    }
  }
  if (entering == kNone) return false;

  int leaving = kNone;
  double step = tableau_.columnIsBoxed(entering) ? 1 : 1e30;
  for (int i = 0; i < tableau_.rows(); ++i) {
    const double rate = tableau_.row(i)[entering];
    const double roomAbove = tableau_.rowIsBoxed(i) ? 1 - tableau_.value(i) : kInfinity;
    const double room = std::max(rate < 0 ? tableau_.value(i) : roomAbove, 0.0) + kTolerance;
    if (room < step * std::abs(rate) && std::abs(rate) > kSmallestPivot) {
      step = room / std::abs(rate);
      leaving = i;
    }
  }
  if (leaving == kNone) {
    if (!tableau_.columnIsBoxed(entering)) return false;
    tableau_.reflectColumn(entering);
    return true;
  }
  if (tableau_.row(leaving)[entering] > 0) tableau_.reflectRow(leaving);
  tableau_.pivot(leaving, entering);
  ++pivots_;
  const double* solved = tableau_.row(leaving);
  const double weight = referenceWeights_[entering];
  referenceWeights_[entering] = 1;
  for (int j = 0; j < tableau_.columns(); ++j) {
    referenceWeights_[j] = std::max(referenceWeights_[j], solved[j] * solved[j] * weight);
  }
  return true;
}

bool Simplex::mayContinue(int step) const {
  return step < 100 + 20 * (tableau_.rows() + tableau_.columns()) && (step % 32 != 31 || !deadline_->passed());
}

double Simplex::prove(const double* cost) {
  tableau_.readDuals(certificate_.multipliers);
  return certificate_.prove(cost);
}

double Simplex::solve(const LinearProgram& program, const double* cost, double enough) {
  tableau_.load(program);
  tableau_.setCost(cost);
  certificate_.prepare(program);
  excused_.assign(program.rows(), 0);
  makeDualFeasible();
  for (int step = 0; mayContinue(step); ++step) {
    if (tableau_.objective() > enough) {
      if (const double bound = prove(cost); bound > enough) return bound;
      enough = kInfinity;
    }
    const int leaving = chooseLeaving();
    if (leaving == kNone) return finish(cost);
    if (tableau_.value(leaving) > 0) tableau_.reflectRow(leaving);
    if (const int entering = chooseEntering(leaving); entering != kNone) {
      tableau_.pivot(leaving, entering);
      ++pivots_;
      continue;
    }
    tableau_.readRay(leaving, certificate_.multipliers);
    if (certificate_.prove(nullptr) > 0) return kInfinity;
    excused_[leaving] = 1;  // Violated by no more than rounding can explain.
  }
  return prove(cost);
}

// From a feasible vertex, with the unperturbed cost.
double Simplex::finish(const double* cost) {
  tableau_.setCost(cost);
  referenceWeights_.assign(tableau_.columns(), 1.0);
  for (int step = 0; mayContinue(step) && primalStep();) ++step;
  return prove(cost);
}

}  // namespace espalier
