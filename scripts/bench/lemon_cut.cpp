// LEMON's Nagamochi-Ibaraki on a file of comincut's edge rows. Usage: lemon_cut FILE N
// Prints "loaded", then the cut's value and the seconds taken, again and again until it is stopped.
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

int main(int, char** arguments) {
    Graph graph;
    Weights weights(graph);
    for (int left = std::stoi(arguments[2]); left > 0; --left) graph.addNode();
    std::ifstream file(arguments[1], std::ios::binary);
    for (std::int64_t row[2]; file.read(reinterpret_cast<char*>(row), sizeof row);) {
        auto u = graph.nodeFromId(row[0] >> 32), v = graph.nodeFromId(row[0] & 0xFFFFFFFF);
        weights.set(graph.addEdge(u, v), row[1]);
    }
    std::cout << "loaded" << std::endl;
    while (true) {
        auto start = Clock::now();
        lemon::NagamochiIbaraki<Graph, Weights> solver(graph, weights);
        solver.run();
        std::chrono::duration<double> taken = Clock::now() - start;
        std::cout << solver.minCutValue() << ' ' << taken.count() << std::endl;
    }
}
