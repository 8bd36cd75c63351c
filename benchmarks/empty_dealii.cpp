// What it costs only to load deal.II, for benchmarks/peers/one_case.py.
int main() { return 0; }
