using OnOffQp.NodeSolvers;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>One way to look for solutions at a fractional node. An instance serves one thread, and decides itself how often it runs.</summary>
internal interface IHeuristic
{
    /// <summary>Perhaps improves the node's incumbent. Returns its own work.</summary>
    long Visit(NodeInHand node);
}

/// <summary>What a heuristic is given. It leaves the domain as it is.</summary>
internal sealed class NodeInHand(Incumbent incumbent, Domain domain, NodeSolver solver)
{
    private readonly WarmStart state = new();

    public Incumbent Incumbent => incumbent;

    public Domain Domain => domain;

    /// <summary>The relaxation's point.</summary>
    public double[] Point { get; private set; } = [];

    public double Bound { get; private set; }

    /// <summary>Tells the user of a better solution: a node can take long, and they should not wait for its end.</summary>
    public Action Announce { get; init; } = () => { };

    /// <summary>The search's work since the last visit.</summary>
    public long WorkSince { get; private set; }

    /// <summary>All the work of heuristics so far, and the part of it that the node solver did.</summary>
    public long HeuristicWork { get; set; }

    /// <inheritdoc cref="HeuristicWork"/>
    public long SolverWork { get; private set; }

    public NodeInHand At(double[] point, double bound, long workSince)
    {
        (Point, Bound, WorkSince) = (point, bound, workSince);
        return this;
    }

    /// <summary>Lends the node solver for parts of the domain, and puts its state back afterwards. Returns the work that it did.</summary>
    public long Lend(Action<NodeSolver> borrower)
    {
        var first = solver.Work;
        Point = [.. Point];
        solver.Save(state, domain);
        borrower(solver);
        solver.Load(state, domain);
        SolverWork += solver.Work - first + 1;
        return solver.Work - first + 1;
    }
}
