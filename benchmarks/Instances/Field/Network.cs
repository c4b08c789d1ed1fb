namespace OnOffQp.Benchmarks.Field;

/// <summary>Which arcs to build, for flows that congest them.</summary>
[Model]
internal sealed partial class Network
{
    [Index] public int Arcs => Ends.Length;
    [Index] public int Nodes => Supply.Length;
    public required (int From, int To)[] Ends { get; init; }
    [Data(nameof(Nodes))] public required double[] Supply { get; init; }
    [Data(nameof(Arcs))] public required double[] Fixed { get; init; }
    [Data(nameof(Arcs))] public required double[] Congestion { get; init; }
    [Data(nameof(Arcs))] public required double[] Capacity { get; init; }

    [Binary(nameof(Arcs))] public partial Variables Built { get; }
    [OnOff(nameof(Built), MinWhenOn = 0, MaxWhenOn = nameof(Capacity))] public partial Variables Flow { get; }
    [DiagonalBlock(nameof(Flow), nameof(Congestion))] public partial Quadratic Delay { get; }

    [Minimize] Quadratic Cost => Delay + Built.Dot(Fixed);

    [Constraint(nameof(Nodes))]
    Constraint Balance(int n) =>
        Enumerable.Range(0, Arcs).Where(a => Ends[a].From == n).Sum(a => Flow[a])
        - Enumerable.Range(0, Arcs).Where(a => Ends[a].To == n).Sum(a => Flow[a]) == Supply[n];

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
            Ends = ends,
            Supply = Array.ConvertAll(nodes, node => node % 10 == 0 ? share : -demands[node]),
            Fixed = Array.ConvertAll(ends, arc => 100 * Distance(arc.From, arc.To)),
            Congestion = Array.ConvertAll(ends, arc => Distance(arc.From, arc.To) * (1 + random.NextDouble())),
            Capacity = Array.ConvertAll(ends, _ => 40.0),
        };

        double Distance(int a, int b) => Math.Sqrt(Math.Pow(places[a].X - places[b].X, 2) + Math.Pow(places[a].Y - places[b].Y, 2));
        IEnumerable<int> Neighbours(int a) => nodes.Where(b => b != a).OrderBy(b => Distance(a, b)).Take(5).Append((a + 1) % count);
    }
}
