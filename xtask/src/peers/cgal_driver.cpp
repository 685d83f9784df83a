// Runs CGAL's bivariate algebraic kernel (Debian's libcgal-dev) on polynomials read from stdin.
// A polynomial is its term count, then "i j c" for each term c*x^i*y^j.
//   topology  one square-free polynomial: invariants of the real curve
//   pairs     polynomials until end of input, solved two at a time: the total solution count
// Prints one JSON object; "seconds" leaves out start-up and reading.
#include <CGAL/Algebraic_kernel_d_2.h>
#include <CGAL/Gmpz.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

using Kernel = CGAL::Algebraic_kernel_d_2<CGAL::Gmpz>;
using Poly = Kernel::Polynomial_2;
using Solution = std::pair<Kernel::Algebraic_real_2, Kernel::Multiplicity_type>;
using Clock = std::chrono::steady_clock;

static bool read(Poly& out) {
  int count;
  if (!(std::cin >> count)) return false;
  std::vector<std::pair<CGAL::Exponent_vector, CGAL::Gmpz>> terms;
  while (count--) {
    int i, j;
    std::string c;
    std::cin >> i >> j >> c;
    terms.emplace_back(CGAL::Exponent_vector(i, j), CGAL::Gmpz(c));
  }
  out = CGAL::Polynomial_traits_d<Poly>::Construct_polynomial()(terms.begin(), terms.end());
  return true;
}

static double since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

static std::vector<Solution> solve(const Kernel& kernel, const Poly& f, const Poly& g) {
  std::vector<Solution> found;
  kernel.solve_2_object()(f, g, std::back_inserter(found));
  return found;
}

// The curve as a graph: a vertex for each point on an event line and for each end at infinity.
struct Graph {
  std::vector<int> parent, degree;
  std::vector<bool> at_infinity;
  int edges = 0;

  int add(bool infinite) {
    parent.push_back(parent.size());
    degree.push_back(0);
    at_infinity.push_back(infinite);
    return parent.size() - 1;
  }
  int find(int v) { return parent[v] == v ? v : parent[v] = find(parent[v]); }
  void merge(int a, int b) { parent[find(a)] = find(b); }
  void join(int a, int b) { degree[a]++, degree[b]++, edges++, merge(a, b); }
  int components() {
    int n = 0;
    for (int v = 0; v < (int)parent.size(); v++) n += find(v) == v;
    return n;
  }
};

static void topology(const Kernel& kernel, const Poly& f) {
  auto start = Clock::now();
  auto curve = kernel.construct_curve_2_object()(f);
  Graph graph;
  auto ends = [&](std::vector<int>& into, int n) { while (n--) into.push_back(graph.add(true)); };
  std::vector<int> open;
  ends(open, curve.status_line_of_interval(0).number_of_events());
  for (int e = 0; e < curve.number_of_status_lines_with_event(); e++) {
    auto line = curve.status_line_at_event(e);
    std::vector<int> left, right, column;
    auto below = line.number_of_branches_approaching_minus_infinity();
    auto above = line.number_of_branches_approaching_plus_infinity();
    ends(left, below.first), ends(right, below.second);
    for (int k = 0; k < line.number_of_events(); k++) {
      int v = graph.add(false);
      auto arcs = line.number_of_incident_branches(k);
      left.insert(left.end(), arcs.first, v), right.insert(right.end(), arcs.second, v);
      column.push_back(v);
    }
    ends(left, above.first), ends(right, above.second);
    if (left.size() != open.size()) throw std::runtime_error("arc counts disagree");
    for (size_t k = 0; k < left.size(); k++) graph.join(open[k], left[k]);
    if (line.covers_line()) {
      int last = graph.add(true);
      for (int v : column) graph.join(last, v), last = v;
      graph.join(last, graph.add(true));
    }
    open = right;
  }
  for (int v : open) graph.join(v, graph.add(true));
  double seconds = since(start);

  int components = graph.components(), isolated = 0, unbounded = 0, infinity = -1;
  for (int v = 0; v < (int)graph.parent.size(); v++) {
    if (graph.at_infinity[v]) {
      unbounded++;
      if (infinity < 0) infinity = v;
      graph.merge(v, infinity);
    } else if (graph.degree[v] == 0) isolated++;
  }
  int vertices = graph.parent.size() - std::max(unbounded - 1, 0);
  int regions = graph.edges - vertices + graph.components() + 1;  // Euler's formula on the sphere
  std::cout << "{\"seconds\":" << seconds << ",\"components\":" << components << ",\"isolated_points\":"
            << isolated << ",\"unbounded_ends\":" << unbounded << ",\"regions\":" << regions << "}\n";
}

int main(int argc, char** argv) {
  std::string mode = argc > 1 ? argv[1] : "";
  std::vector<Poly> polys;
  for (Poly p; read(p);) polys.push_back(p);
  std::cout.precision(15);
  Kernel kernel;
  auto start = Clock::now();
  if (mode == "topology" && polys.size() == 1) {
    topology(kernel, polys[0]);
  } else if (mode == "pairs") {
    size_t total = 0;
    for (size_t k = 0; k + 1 < polys.size(); k += 2) total += solve(kernel, polys[k], polys[k + 1]).size();
    std::cout << "{\"seconds\":" << since(start) << ",\"solutions\":" << total << "}\n";
  } else {
    std::cerr << "usage: cgal_driver topology|pairs < terms\n";
    return 2;
  }
}
