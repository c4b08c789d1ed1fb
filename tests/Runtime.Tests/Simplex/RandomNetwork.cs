using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Tests.Simplex;

/// <summary>Network design on a ring with chords. Node 0 supplies the others, and each arc has a flow, a switch, a fee and congestion.</summary>
internal static class RandomNetwork
{
    public static Problem Make(int seed, int nodes)
    {
        var (random, arcs) = (new Random(seed), 3 * nodes);
        var ends = Enumerable.Range(0, arcs).Select(a => (From: a % nodes, To: (a + 1 + (a < nodes ? 0 : random.Next(nodes - 1))) % nodes)).ToArray();
        var demands = Enumerable.Range(0, nodes).Select(node => node == 0 ? 0 : random.Next(1, 6) / 4.0).ToArray();
        demands[0] = -demands.Sum();
        Variable[] variables =
        [
            .. ends.Select((_, a) => new Variable($"x{a}", VariableKind.Continuous, 0, a < nodes ? 2 * nodes : random.Next(1, 4), arcs + a)),
            .. ends.Select((_, a) => Variable.Binary($"z{a}")),
        ];
        var balances = demands.Select((demand, node) => new LinearRow(
            $"n{node}", SparseVector.Of(ends.Select((arc, a) => (a, arc.To == node ? 1 : arc.From == node ? -1 : 0.0))), demand, demand));
        var congestion = new DiagonalTerm(SparseVector.Of(ends.Select((_, a) => (a, 0.1 + random.NextDouble()))));
        return new(variables, new(0, SparseVector.Of(ends.Select((_, a) => (arcs + a, 3 + (3 * random.NextDouble())))), [congestion]), [.. balances]);
    }

    public static SplitProblem Split(int seed, int nodes) => new Splitter(Make(seed, nodes), new SplitSettings(Relaxation.Perspective)).Current();
}
