using OnOffQp.Numerics;
using OnOffQp.Presolve;

namespace OnOffQp.NodeSolvers.Chains;

/// <summary>A segment of a site's pattern, and the site's own cost along it. The size is that of the constant's terms.</summary>
internal readonly record struct Stretch(Segment Segment, double Constant, double Slope, double Curvature, double Size);

/// <summary>A few variables, the port first, and all that they can be.</summary>
internal sealed record Site(int[] Variables, Stretch[] Stretches)
{
    /// <summary>Null if the solutions of some site are no paths along its port.</summary>
    public static Site[]? AllOf(FactorGraph graph)
    {
        var (problem, finder) = (graph.Problem, new PatternFinder(graph.Problem));
        var costs = problem.Objective.Linear.ToDense(problem.Variables.Length);
        var squares = graph.OwnSquares.ToLookup(root => graph.RootOf(root.Indices[0]));
        var (groups, stretches) = (Groups(graph), new List<Stretch>());
        var sites = new Site[groups.Count];
        foreach (var (index, group) in groups.Index())
        {
            Interruption.PollPass(group.Length);
            var (first, root) = (problem.Variables[group[0]], graph.RootOf(group[0]));
            var isSingle = !first.IsInteger && group.Length == (first.IsOnOff ? 2 : 1) && !graph.SitesWithRows.Contains(root);
            if ((isSingle ? PatternFinder.OfSingle(first) : finder.Find(group)?.ToArray()) is not { } patterns)
                return null;

            stretches.Clear();
            foreach (var pattern in patterns)
            {
                if (!pattern.IsPoint && graph.IsPort(group[0]) && pattern.Segments[0].Rates[0] == 0)
                    return null;
                foreach (var segment in pattern.Segments)
                    stretches.Add(Priced(segment, group, squares[root]));
            }

            sites[index] = new(group, [.. stretches]);
        }

        return sites;

        Stretch Priced(Segment segment, int[] group, IEnumerable<SparseVector> roots)
        {
            var stretch = new Stretch(segment, 0, 0, 0, 0);
            for (var k = 0; k < group.Length; k++)
            {
                var weight = group[k] < graph.Squares.Diagonal.Length ? graph.Squares.Diagonal[group[k]] : 0;
                stretch = Plus(stretch, segment.Values[k], segment.Rates[k], costs[group[k]], weight);
            }

            foreach (var root in roots)
            {
                var local = root with { Indices = Array.ConvertAll(root.Indices, variable => Array.IndexOf(group, variable)) };
                stretch = Plus(stretch, local.Dot(segment.Values), local.Dot(segment.Rates), 0, 1);
            }

            return stretch;
        }
    }

    /// <summary>Adds cost·v + weight·v², for v = value + rate·t.</summary>
    private static Stretch Plus(Stretch sum, double value, double rate, double cost, double weight) => new(
        sum.Segment,
        sum.Constant + ((cost + (weight * value)) * value),
        Tolerances.Net(sum.Slope, -(cost + (2 * weight * value)) * rate),
        sum.Curvature + (weight * rate * rate),
        sum.Size + Math.Abs(cost * value) + (weight * value * value));

    /// <summary>The variables of each site. In front is its port, or else one that is not a binary.</summary>
    private static List<int[]> Groups(FactorGraph graph)
    {
        var (variables, groups) = (graph.Problem.Variables, new List<int[]>());
        var (sizes, groupOf) = (new int[variables.Length], new int[variables.Length][]);
        for (var j = 0; j < variables.Length; j++)
            sizes[graph.RootOf(j)]++;
        for (var j = 0; j < variables.Length; j++)
        {
            var root = graph.RootOf(j);
            if (root == j)
                groups.Add(groupOf[j] = new int[sizes[j]]);
            var (group, place) = (groupOf[root], groupOf[root].Length - sizes[root]--);
            group[place] = j;
            if (graph.IsPort(j) || (variables[group[0]].IsInteger && !graph.IsPort(group[0])))
                (group[0], group[place]) = (j, group[0]);
        }

        return groups;
    }
}
