using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Splitting;

namespace OnOffQp.Search;

internal enum SplitStage
{
    /// <summary>Only what the user wrote as a diagonal or as pairs.</summary>
    Declared,

    /// <summary>Each dense matrix split as it asks, or with a diagonal if it leaves that to us.</summary>
    Diagonal,

    Pairs,
}

/// <summary>The ever stronger splits of one problem, each found when a method first needs it.</summary>
internal sealed class SplitStages(SearchTask task)
{
    private SplitProblem? chosen, latest;
    private long? stepWork;

    private Splitter Splitter => field ??= new(task.Problem, task.Splits);

    private SplitChooser Chooser => field ??= new(Splitter, task.Deadline);

    /// <inheritdoc cref="Splitter.StepWork"/>
    public long StepWork => stepWork ??= Splitter.StepWork;

    /// <summary>Whether there are dense matrices, and all leave their relaxation to us.</summary>
    public bool AreOurs => task.Form == RelaxationForm.Auto && StepWork > 0
        && Splitter.Parts.All(part => part.Component is { Split: Split.Auto, Relaxation: Relaxation.Auto });

    public bool AreRemembered => AreOurs && task.Memory is { IsEmpty: false };

    /// <summary>The split at <see cref="SplitStage.Declared"/>.</summary>
    public SplitProblem Declared => field ??= Splitter.Current();

    /// <summary>The split at <see cref="SplitStage.Diagonal"/>.</summary>
    public SplitProblem Chosen => chosen ??= Choose();

    /// <summary>What a later solve can start from.</summary>
    public SplitMemory? Memory => AreOurs ? new(Splitter) : null;

    /// <summary>
    /// A stage's split, with the parts of it that may be split again at nodes. Null if it is no stronger than one that has been found or given out.
    /// </summary>
    public (SplitProblem Split, DenseSplit[] Tunable)? At(SplitStage stage)
    {
        var split = stage switch
        {
            SplitStage.Declared => chosen is null || ReferenceEquals(chosen, Declared) ? Declared : null,
            SplitStage.Diagonal => Chosen,
            _ => Chosen is not null && Chooser.PairTheRest() ? Splitter.Current() : null,
        };
        if (split is null || ReferenceEquals(split, latest))
            return null;

        latest = split;
        return (split, Chooser.TunableAtNodes());
    }

    private SplitProblem Choose()
    {
        var declared = Declared;
        if (AreRemembered)
            Chooser.Recall(task.Memory!);
        else
            Chooser.Choose();
        return Splitter.Parts.Any(part => part.Values.Length > 0) ? Splitter.Current() : declared;
    }
}
