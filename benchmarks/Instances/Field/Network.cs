namespace OnOffQp.Benchmarks.Field;

internal sealed record Arc(int From, int To, double Fixed, double Congestion, double Capacity);

/// <summary>Which arcs to build, for flows that congest them.</summary>
[Model]
internal sealed partial class Network
{
    [Index] public required Arc[] Arcs { get; init; }
    [Index] public int Nodes => Supply.Length;
    [Data(nameof(Nodes))] public required double[] Supply { get; init; }

    [Binary(nameof(Arcs))] public partial Variables Built { get; }
    [OnOff(nameof(Built), MinWhenOn = 0, MaxWhenOn = nameof(Arc.Capacity))] public partial Variables Flow { get; }
    [DiagonalBlock(nameof(Flow), nameof(Arc.Congestion))] public partial Quadratic Delay { get; }

    [Minimize] Quadratic Cost => Delay + Built.Dot(arc => arc.Fixed);
    [Constraint] Constraints Balance => Flow.SumBy(arc => arc.From) - Flow.SumBy(arc => arc.To) == Supply;

    /// <summary>Nodes in the unit square, each joined to its five nearest and to the next. Every tenth one supplies the rest.</summary>
    public static Network Seeded(Random random, int count)
    {
        int[] nodes = [.. Enumerable.Range(0, count)];
        var places = Array.ConvertAll(nodes, _ => (X: random.NextDouble(), Y: random.NextDouble()));
        (int From, int To)[] ends = [.. nodes.SelectMany(a => Neighbours(a).SelectMany(b => new[] { (a, b), (b, a) })).Distinct()];
        var demands = Array.ConvertAll(nodes, node => node % 10 == 0 ? 0 : 1.0 + random.Next(9));
        var share = demands.Sum() / ((count + 9) / 10);
        return new()
        {
            Supply = Array.ConvertAll(nodes, node => node % 10 == 0 ? share : -demands[node]),
            Arcs = Array.ConvertAll(ends, arc => new Arc(
                arc.From, arc.To, 100 * Distance(arc.From, arc.To), Distance(arc.From, arc.To) * (1 + random.NextDouble()), Capacity: 40)),
        };

        double Distance(int a, int b) => Math.Sqrt(Math.Pow(places[a].X - places[b].X, 2) + Math.Pow(places[a].Y - places[b].Y, 2));
        IEnumerable<int> Neighbours(int a) => nodes.Where(b => b != a).OrderBy(b => Distance(a, b)).Take(5).Append((a + 1) % count);
    }
}
