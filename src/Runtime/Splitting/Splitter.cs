using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>The splits of a problem's objective and quadratic rows. They start with only what needs no choice.</summary>
internal sealed class Splitter
{
    /// <summary>How near its optimum the trace comes when the paper's split is asked for by name.</summary>
    private const double PaperGap = 1e-6;

    /// <summary>The last few percent of the trace do not pay for themselves.</summary>
    private const double QuickGap = 0.05;

    private readonly SplitSettings settings;

    public Splitter(Problem problem, SplitSettings settings)
    {
        (Problem, this.settings) = (problem, settings);
        Objective = new FunctionSplit(problem.Objective, problem, settings, isRow: false);
        Rows = Array.ConvertAll(problem.QuadraticRows, row =>
            new FunctionSplit(row.IsCone ? QuadraticFunction.Zero : row.Function, problem, settings, isRow: true));
    }

    public Problem Problem { get; }

    public FunctionSplit Objective { get; }

    public FunctionSplit[] Rows { get; }

    public IEnumerable<DenseSplit> Parts => Objective.Parts.Concat(Rows.SelectMany(row => row.Parts));

    /// <summary>The work of one Newton step on all the dense matrices.</summary>
    public long StepWork => Parts.Select(part => part.Component.Variables.Length).Sum(size => BarrierSplit.WorkOfStep(size, size));

    /// <summary>The problem with every dense component split by a rule that needs no relaxation solved.</summary>
    public static SplitProblem Split(Problem problem, SplitSettings settings, Deadline deadline = default)
    {
        var splitter = new Splitter(problem, settings);
        foreach (var part in splitter.Parts)
            splitter.SplitByRule(part, deadline);
        return splitter.Current();
    }

    /// <summary>Refuses T(S) for a block with a variable that may be negative.</summary>
    public static void Check(Problem problem, Relaxation relaxation)
    {
        foreach (var term in problem.Objective.Terms.Concat(problem.QuadraticRows.SelectMany(row => row.Function.Terms)))
        {
            if ((relaxation == Relaxation.Auto ? term.Relaxation : relaxation) != Relaxation.Conic)
                continue;
            foreach (var index in term.UsedVariables().Where(index => problem.Variables[index].IsOnOff))
                ConicCheck.Require(problem.Variables[index], term.Name);
        }
    }

    /// <summary>The least eigenvalue if the part asks for it, else the largest trace.</summary>
    public void SplitByRule(DenseSplit part, Deadline deadline)
    {
        if (deadline.HasPassed)
            return;
        var pairs = part.Component.AsksForPairs ? part.Neighbours() : [];
        if (part.Component.Split == OnOffQp.Split.Eigenvalue)
            part.TakeEigenvalue(settings.Units);
        else if (part.Component.Split == OnOffQp.Split.Paper)
            part.TakeTrace(pairs, settings.Units, settings.Paper, PaperGap, deadline);
        else
            SplitQuickly(part, pairs, deadline);
    }

    /// <summary>Nearly the largest trace, in the scaled problem.</summary>
    public void SplitQuickly(DenseSplit part, (int First, int Second)[] pairs, Deadline deadline)
    {
        if (!deadline.HasPassed)
            part.TakeTrace(pairs, null, settings.Paper, QuickGap, deadline);
    }

    /// <summary>The present splits. A cone is not split.</summary>
    public SplitProblem Current() => new(
        Problem,
        Objective.Current(),
        [.. Problem.QuadraticRows.Zip(Rows, (row, split) => row.IsCone ? SplitFunction.Whole(row.Function) : split.Current())]);
}
