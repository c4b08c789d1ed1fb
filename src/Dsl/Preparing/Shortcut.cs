using OnOffQp.Numerics;
using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>Goes from a model's inputs to the resident search without building the model, while only the limits of rows change.</summary>
internal sealed class Shortcut(IModel model, InputWatcher inputs)
{
    /// <summary>The additive members that have been seen to change.</summary>
    private readonly HashSet<int> moving = [];
    private (int Member, double Value)[] recorded = [];
    private CompiledModel? built;
    private LimitMap? map;
    private bool isMapped;

    /// <summary>Builds and solves, and notes the inputs that this was for.</summary>
    public SolveRun Record(Func<SolveRun> solve)
    {
        isMapped &= inputs.Look(model) && HaveOnlyKnownMoved();
        inputs.Record();
        (recorded, built) = ([.. inputs.Additives], null);
        var run = solve();
        built = run.Model?.Ratio is null ? run.Model : null;
        return run;
    }

    /// <summary>Whether the search, which holds the problem that was last built, has proven the optimum for the present inputs.</summary>
    public bool TrySolve(ResidentSearch search, Deadline deadline)
    {
        if (built is null || !inputs.Look(model))
            return false;
        for (var k = 0; k < recorded.Length; k++)
        {
            var (member, value) = inputs.Additives[k];
            if (value == recorded[k].Value)
                continue;
            if (!double.IsFinite(value) || !double.IsFinite(recorded[k].Value))
                return false;
            isMapped &= !moving.Add(member);
        }

        try
        {
            using var watch = Interruption.Watch(isMapped ? default : deadline);
            (map, isMapped) = (isMapped ? map : LimitMap.TryFind(model, built, inputs, moving), true);
        }
        catch (InterruptedException)
        {
            return false;
        }

        map?.Write(inputs.Additives, search.Vectors.WrittenLower, search.Vectors.WrittenUpper);
        return map is not null && search.TrySolve(deadline);
    }

    private bool HaveOnlyKnownMoved() =>
        inputs.Additives.Zip(recorded).All(pair => pair.First == pair.Second || moving.Contains(pair.First.Member));
}
