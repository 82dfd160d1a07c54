// LEMON's exact solvers on a file of comincut's edge rows. Usage: lemon_cut ni|ho FILE N
// Prints "loaded", then the cut's value and the seconds taken, again and again until it is stopped.
#include <lemon/hao_orlin.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<std::int64_t>;
using Clock = std::chrono::steady_clock;

std::int64_t nagamochi_ibaraki(const Graph& graph, const Weights& weights) {
    lemon::NagamochiIbaraki<Graph, Weights> solver(graph, weights);
    solver.run();
    return solver.minCutValue();
}

// One direction serves an undirected graph.
std::int64_t hao_orlin(const Graph& graph, const Weights& weights) {
    lemon::HaoOrlin<Graph, Weights> solver(graph, weights);
    solver.init();
    solver.calculateOut();
    return solver.minCutValue();
}

int main(int, char** arguments) {
    auto solve = std::string(arguments[1]) == "ni" ? nagamochi_ibaraki : hao_orlin;
    Graph graph;
    Weights weights(graph);
    for (int left = std::stoi(arguments[3]); left > 0; --left) graph.addNode();
    std::ifstream file(arguments[2], std::ios::binary);
    for (std::int64_t row[2]; file.read(reinterpret_cast<char*>(row), sizeof row);) {
        auto u = graph.nodeFromId(row[0] >> 32), v = graph.nodeFromId(row[0] & 0xFFFFFFFF);
        weights.set(graph.addEdge(u, v), row[1]);
    }
    std::cout << "loaded" << std::endl;
    while (true) {
        auto start = Clock::now();
        auto value = solve(graph, weights);
        std::chrono::duration<double> taken = Clock::now() - start;
        std::cout << value << ' ' << taken.count() << std::endl;
    }
}
