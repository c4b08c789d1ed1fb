using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Chains;

/// <summary>A square, or a row with its limits, on a few sites. The sum is over the first variable of each.</summary>
internal sealed record Factor(SparseVector Sum, bool IsSquare, double Lower = double.NegativeInfinity, double Upper = double.PositiveInfinity);

/// <summary>
/// A problem as sites and the factors that join them. A site is a variable with its switch, helpers and own rows. The factors fall into a few
/// forests. The rows that fit into none are links.
/// </summary>
internal sealed class FactorGraph
{
    private const int MaxFactorLength = 4, MaxForests = 4, MaxLinks = 20, FreeEquations = 2, NoPort = -1, AnyDegree = int.MaxValue;

    private readonly DisjointSets sites;

    /// <summary>By site's root: the variable through which factors see it.</summary>
    private readonly int[] ports;
    private readonly List<(DisjointSets Trees, int[] Degrees)> shapes = [];

    private FactorGraph(Problem problem, ShortSquares squares)
    {
        (Problem, Squares, sites, ports) = (problem, squares, new(problem.Variables.Length), new int[problem.Variables.Length]);
        Array.Fill(ports, NoPort);
    }

    /// <summary>The problem, perhaps with more variables at its end.</summary>
    public Problem Problem { get; }

    public ShortSquares Squares { get; }

    public List<List<Factor>> Forests { get; } = [];

    public List<LinearRow> Links { get; } = [];

    /// <summary>The squares of several variables that lie within one site.</summary>
    public List<SparseVector> OwnSquares { get; } = [];

    /// <summary>The roots of the sites that have rows of their own.</summary>
    public HashSet<int> SitesWithRows { get; } = [];

    /// <summary>The graph, or the reason why there is none of use.</summary>
    public static (FactorGraph? Graph, string Refusal) Of(Problem problem)
    {
        if (ShortSquares.Of(problem, MaxFactorLength) is not { } squares)
            return (null, "a quadratic joins many variables");
        if (problem.QuadraticRows.Length > 0 || Array.Exists(problem.Variables, variable => variable.Kind == VariableKind.Integer))
            return (null, "there is a quadratic row or a general integer");
        if (problem.Rows.Count(row => row.Coefficients.Count > MaxFactorLength) > MaxLinks)
            return (null, "too many rows are long");

        var graph = new FactorGraph(SharedDifferences.Name(problem, MaxFactorLength), squares);
        graph.GatherSites();
        return !graph.TryPlaceFactors() ? (null, "the rows and squares make too many cycles")
            : graph.shapes is [] || graph.shapes[0].Degrees.Max() < 2 ? (null, "no chain is longer than one step")
            : (graph, "");
    }

    public int RootOf(int variable) => sites.Root(variable);

    public bool IsPort(int variable) => ports[sites.Root(variable)] == variable;

    /// <summary>A short row is a site's own if it ties a helper to it, or only binaries.</summary>
    private void GatherSites()
    {
        var (variables, isCurved) = (Problem.Variables, new bool[Problem.Variables.Length]);
        for (var j = 0; j < variables.Length; j++)
        {
            sites.Join(j, variables[j].IsOnOff ? variables[j].Switch : j);
            Interruption.PollPass(1);
        }

        foreach (var variable in Problem.Objective.Terms.SelectMany(term => term.UsedVariables()))
            isCurved[sites.Root(variable)] = true;
        foreach (var row in Problem.Rows.Select(row => row.Coefficients.Indices).Where(row => row.Length <= MaxFactorLength))
        {
            Interruption.PollPass(row.Length);
            var curved = sites.CountAmong(row, root => isCurved[root]);
            if (curved > 1 || (sites.CountAmong(row) > 2 && !Array.TrueForAll(row, variable => variables[variable].IsInteger)))
                continue;
            sites.Join(row);
            isCurved[sites.Root(row[0])] = curved > 0;
        }
    }

    /// <summary>A square has to be placed, so the squares choose the ports. A row fits only the first forest, so the rows go first there.</summary>
    private bool TryPlaceFactors()
    {
        var joining = new List<SparseVector>(Squares.Roots.Count);
        foreach (var root in Squares.Roots)
            (IsOwn(root) ? OwnSquares : joining).Add(root);
        if (!joining.TrueForAll(TryOpenPorts))
            return false;

        foreach (var row in Problem.Rows.TakeWhile(_ => Links.Count <= MaxLinks))
        {
            var sum = row.Coefficients;
            if (IsOwn(sum))
                SitesWithRows.Add(sites.Root(sum.Indices[0]));
            else if (sum.Count > MaxFactorLength || !TryOpenPorts(sum) || !TryPlace(new(sum, IsSquare: false, row.Lower, row.Upper), 1, AnyDegree))
                Links.Add(row);
        }

        // Where many equations are left over, as with several coupled states, the links hold most of the problem and the bound is slow to rise.
        if (Links.Count(row => row.Lower == row.Upper) > FreeEquations + ((Forests.Sum(forest => forest.Count) + joining.Count) / 10))
            return false;

        // A chain is far quicker than a tree, and loses little where the graph needs several forests anyway.
        var degree = 2 * joining.Count > 3 * ports.Count(port => port != NoPort) ? 2 : AnyDegree;
        return Links.Count <= MaxLinks && joining.Select(root => new Factor(root, IsSquare: true))
            .All(factor => TryPlace(factor, MaxForests, degree) || TryPlace(factor, MaxForests, AnyDegree));
    }

    private bool IsOwn(SparseVector sum)
    {
        foreach (var variable in sum.Indices)
        {
            if (sites.Root(variable) != sites.Root(sum.Indices[0]))
                return false;
        }

        return true;
    }

    private bool TryOpenPorts(SparseVector sum)
    {
        Interruption.PollPass(sum.Count);
        if (sites.CountAmong(sum.Indices) < sum.Count || Array.Exists(sum.Indices, j => ports[sites.Root(j)] != NoPort && !IsPort(j)))
            return false;
        foreach (var variable in sum.Indices)
            ports[sites.Root(variable)] = variable;
        return true;
    }

    /// <summary>Puts the factor in the first of so many forests where it closes no cycle, and gives no site more factors than the degree.</summary>
    private bool TryPlace(Factor factor, int forests, int degree)
    {
        for (var forest = 0; forest < forests; forest++)
        {
            if (forest == Forests.Count)
            {
                Forests.Add([]);
                shapes.Add((new(ports.Length), new int[ports.Length]));
            }

            var ((trees, degrees), members) = (shapes[forest], factor.Sum.Indices);
            if (trees.CountAmong(members) < members.Length || Array.Exists(members, port => degrees[port] == degree))
                continue;
            trees.Join(members);
            Array.ForEach(members, port => degrees[port]++);
            Forests[forest].Add(factor);
            return true;
        }

        return false;
    }
}
