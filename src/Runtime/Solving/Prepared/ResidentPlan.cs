using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Splitting;

namespace OnOffQp.Solving;

/// <summary>
/// The set-up that stays while a problem's vectors change. Nothing in its condensation, split or layout depends on them: there is no presolve,
/// and the split does not see the rows. Only the units are a guess from the first of them. It never changes, so searches can share it.
/// </summary>
internal sealed class ResidentPlan
{
    private const int MaxVariables = 1000;

    private ResidentSearch? spare;

    private ResidentPlan(Condensation condensed, Scaling scaling, SplitProblem split, DenseSplit[] tunable, ActiveSetLayout layout)
    {
        (Condensed, Scaling, Split, Tunable, Layout, Discrete) = (condensed, scaling, split, tunable, layout, new(scaling.Problem));
        var kept = layout.Problem.Rows.Index().ToDictionary(row => (object)row.Item, row => row.Index, ReferenceEqualityComparer.Instance);
        Places = Array.ConvertAll(scaling.Problem.Rows, row => kept.GetValueOrDefault(row, -1));
        RowUnits = Array.ConvertAll(condensed.Problem.Rows, scaling.UnitOf);
        Growth = condensed.Growth(scaling.Units);
    }

    public Condensation Condensed { get; }

    public Scaling Scaling { get; }

    public SplitProblem Split { get; }

    /// <summary>They have no pairs, so tuning them leaves the layout as it is.</summary>
    public DenseSplit[] Tunable { get; }

    public ActiveSetLayout Layout { get; }

    public IntegerVariables Discrete { get; }

    /// <summary>By row, its place in the layout; −1 if it has become a choice.</summary>
    public int[] Places { get; }

    public double[] RowUnits { get; }

    public double Growth { get; }

    /// <summary>A search in its first state.</summary>
    public ResidentSearch Rent() => Interlocked.Exchange(ref spare, null) ?? new(this);

    public void Keep(ResidentSearch search) => Volatile.Write(ref spare, search);

    public static bool Suits(SolveOptions options) =>
        options is { Relaxation: Relaxation.Auto, Split: OnOffQp.Split.Auto, Form: RelaxationForm.Auto, RootOnly: false }
        && options.Backend.StartsManaged;

    /// <summary>Null for a problem that needs the full search, or if a step of its split is more than this work.</summary>
    public static ResidentPlan? TryCreate(Problem problem, long maxWork, Deadline deadline)
    {
        if (problem is not { QuadraticRows: [], Variables.Length: <= MaxVariables, Rows.Length: <= LayoutBuilder.MaxRows }
            || !Array.TrueForAll(problem.Objective.Terms, term => term is { Relaxation: Relaxation.Auto, Split: OnOffQp.Split.Auto }))
        {
            return null;
        }

        problem = problem with { Variables = Array.ConvertAll(problem.Variables, variable => variable.Normalized()) };
        if (Array.Exists(problem.Variables, variable => variable.Lower > variable.Upper))
            return null;

        var condensed = new Condensation(problem);
        if (condensed.HasLostDigits)
            return null;
        var vectors = new CondensedVectors(condensed);
        vectors.Load(problem);
        vectors.TryUpdate();
        var scaling = new Scaling(vectors.ToProblem());
        var splitter = new Splitter(scaling.Problem with { Rows = [] }, new(Relaxation.Auto, OnOffQp.Split.Auto) { Units = scaling.Units });
        if (splitter.StepWork > maxWork)
            return null;
        var chooser = new SplitChooser(splitter, deadline);
        chooser.Choose();
        var split = splitter.Current() with { Problem = scaling.Problem };
        return LayoutBuilder.TryBuild(split) is { } layout ? new(condensed, scaling, split, chooser.TunableAtNodes(), layout) : null;
    }
}
