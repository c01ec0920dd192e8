// OGDF as a peer. Reads graphs ("n m", then m pairs) and prints, for each, a result and the seconds that it took.
#include <ogdf/basic/simple_graph_alg.h>
#include <ogdf/decomposition/StaticSPQRTree.h>
#include <ogdf/planarity/BoothLueker.h>
#include <ogdf/planarity/PlanRep.h>
#include <ogdf/planarity/PlanarSubgraphFast.h>
#include <ogdf/planarity/PlanarizerMixedInsertion.h>
#include <ogdf/planarity/PlanarizerStarReinsertion.h>

#include <chrono>
#include <iostream>
#include <random>

using namespace ogdf;
using Pairs = std::vector<std::pair<int, int>>;

static void load(Graph& graph, int size, const Pairs& pairs) {
    std::vector<node> nodes(size);
    for (node& each : nodes) each = graph.newNode();
    for (auto [u, v] : pairs) graph.newEdge(nodes[u], nodes[v]);
}

// Its best setting: star reinsertion on mixed insertion, the best of 20 shuffles.
static int crossings(int size, Pairs pairs) {
    std::mt19937 random(1);
    int best = INT32_MAX;
    for (int shuffle = 0; shuffle < 20; shuffle++) {
        Graph graph;
        load(graph, size, pairs);
        PlanarizerStarReinsertion planarizer;
        planarizer.setPlanarization(new PlanarizerMixedInsertion);
        PlanRep planarized(graph);
        int count = 0;
        planarizer.call(planarized, 0, count);
        best = std::min(best, count);
        std::shuffle(pairs.begin(), pairs.end(), random);
    }
    return best;
}

static int removed(const Graph& graph) {
    PlanarSubgraphFast<int> method;
    method.runs(100);
    method.maxThreads(1);
    List<edge> edges;
    method.call(graph, edges);
    return edges.size();
}

int main(int, char** arguments) {
    const std::string task = arguments[1];
    for (int size, count; std::cin >> size >> count;) {
        Pairs pairs(count);
        for (auto& [u, v] : pairs) std::cin >> u >> v;
        Graph graph;
        load(graph, size, pairs);
        const auto began = std::chrono::steady_clock::now();
        const int result = task == "crossings" ? crossings(size, pairs)
            : task == "removed" ? removed(graph)
            : task == "spqr" ? StaticSPQRTree(graph).tree().numberOfNodes()
            : BoothLueker().planarEmbed(graph);
        std::cout << result << " " << std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() << "\n";
    }
}
