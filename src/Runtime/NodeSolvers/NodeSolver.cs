using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers;

/// <summary>Bounds the nodes of one problem, on one thread. The results of a solve stay until the next.</summary>
internal abstract class NodeSolver(Problem problem)
{
    /// <summary>No solution in the node is better. Valid whatever the status.</summary>
    public double Bound { get; protected set; }

    /// <summary>The relaxation's point, if it was solved; the ray, if it seems unbounded.</summary>
    public virtual double[] Point { get; } = new double[problem.Variables.Length];

    /// <summary>
    /// For a solved node and each free binary: a positive number that fixing it on adds to the bound at least, or minus what fixing it off adds.
    /// </summary>
    public virtual double[] ReducedCosts { get; } = new double[problem.Variables.Length];

    /// <summary>The switch to branch on, where the solver knows better than its point shows.</summary>
    public int? Advice { get; protected set; }

    /// <summary>The work done so far, in about nanoseconds. It is counted and not timed, so that every run decides alike.</summary>
    public abstract long Work { get; }

    /// <summary>Whether a solve that has run out of work goes on from there when it is called again.</summary>
    public virtual bool CanResume => false;

    /// <summary>Solves the node, starting from the last solve or from the state last loaded.</summary>
    public abstract NodeStatus Solve(Domain domain, in NodeGoal goal, Deadline deadline);

    /// <summary>Solves a node again by the most dependable means, when the first answer would not do. Null if there is no other.</summary>
    public virtual NodeStatus? SolveAgain(Domain domain, in NodeGoal goal, Deadline deadline) => null;

    /// <summary>Tries to raise the bound of the node just solved, in a way that holds only within its domain. Null if it did not try.</summary>
    public virtual NodeStatus? Strengthen(Domain domain, in NodeGoal goal, Deadline deadline) => null;

    /// <summary>Writes the state from which to solve this domain, a part of the one last solved.</summary>
    public virtual void Save(WarmStart start, Domain domain) => start.Clear();

    /// <summary>Reads the state that was saved for this domain.</summary>
    public virtual void Load(WarmStart start, Domain domain)
    {
    }
}
