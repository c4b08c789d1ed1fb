using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Arranges a split problem for the support solver, where its shape allows.</summary>
internal sealed class LayoutBuilder
{
    /// <summary>The most rows, choices aside.</summary>
    public const int MaxRows = 1000;

    /// <summary>With less curvature than this, a piece with a far bound has no useful perspective, and its item follows no switch.</summary>
    private const double MinCurvature = 1e-5;

    private readonly Problem problem;
    private readonly PairPiece[] pairs;
    private readonly double[] weights;
    private readonly BlockKernel?[] kernels;
    private readonly bool[] inQuadratic;
    private readonly int[] mateOf;
    private readonly int[] switchOf;
    private readonly int[] itemOf;
    private readonly List<SwitchBlock> blocks = [];

    /// <summary>By switch.</summary>
    private readonly List<(int Variable, int Block, int Alone)> switches = [];

    private LayoutBuilder(SplitProblem split)
    {
        problem = split.Problem;
        var count = problem.Variables.Length;
        (weights, kernels, inQuadratic) = (new double[count], new BlockKernel?[count], new bool[count]);
        (mateOf, switchOf, itemOf) = (None(count), None(count), None(count));
        SplitFunction[] functions = [split.Objective, .. split.QuadraticRows];
        pairs = [.. functions.SelectMany(function => function.Pairs).GroupBy(KernelOf).SelectMany(run => run)];
        foreach (var single in functions.SelectMany(function => function.Singles))
            AddWeight(single.Variable, single.Weight, single.Kernel);
        foreach (var pair in pairs)
        {
            AddWeight(pair.First, pair.Cost.B11, pair.Kernel);
            AddWeight(pair.Second, pair.Cost.B22, pair.Kernel);
        }

        foreach (var term in functions.SelectMany(function => function.Remainder.Terms))
        {
            foreach (var variable in term.UsedVariables())
                inQuadratic[variable] = true;
        }
    }

    /// <summary>The layout, or null if the problem needs the conic layer.</summary>
    public static ActiveSetLayout? TryBuild(SplitProblem split)
    {
        var paired = split.QuadraticRows.Append(split.Objective).SelectMany(function => function.Pairs)
            .SelectMany(pair => new[] { split.Problem.Variables[pair.First].Switch, split.Problem.Variables[pair.Second].Switch }).ToHashSet();
        var choices = Choice.AllOf(split.Problem, binary => !paired.Contains(binary));
        if (split.Problem.Rows.Length - choices.Count > MaxRows)
            return null;
        var builder = new LayoutBuilder(split);
        return builder.TryMateSwitches() ? builder.Build(choices) : null;
    }

    private static int[] None(int count) => [.. Enumerable.Repeat(-1, count)];

    private void AddWeight(int variable, double weight, BlockKernel kernel)
    {
        weights[variable] += weight;
        kernels[variable] = kernels[variable] is null ? kernel : BlockKernel.General;
    }

    private BlockKernel KernelOf(PairPiece pair)
    {
        var (first, second) = (problem.Variables[pair.First], problem.Variables[pair.Second]);

        // With a quadratic row the costs are blended anew at each step, so no kernel can know them.
        return first.IsInteger || second.IsInteger || problem.QuadraticRows.Length > 0
            ? BlockKernel.General
            : pair.Kernel.For(new Pair(pair.Cost, first.Lower, first.Upper, second.Lower, second.Upper));
    }

    private BlockKernel KernelOf(int index)
    {
        var variable = problem.Variables[index];
        return kernels[index] is { } kernel && !variable.IsInteger && FollowsSwitch(index)
            ? kernel.For(variable.Lower, variable.Upper)
            : BlockKernel.General;
    }

    private bool FollowsSwitch(int index) =>
        problem.Variables[index] is { IsOnOff: true } variable && (weights[index] >= MinCurvature || !ActiveSetLayout.HasFarBound(variable));

    /// <summary>Prices are closed-form only for hulls that share no variable and tie no more than two switches together.</summary>
    private bool TryMateSwitches()
    {
        var paired = new HashSet<int>();
        foreach (var pair in pairs)
        {
            var (first, second) = (problem.Variables[pair.First], problem.Variables[pair.Second]);
            var curved = pair.Cost.Determinant >= MinCurvature * (pair.Cost.B11 + pair.Cost.B22);
            if (pair.Relaxation != Relaxation.Hull || !paired.Add(pair.First) || !paired.Add(pair.Second))
                return false;
            if ((!curved || problem.QuadraticRows.Length > 0) && (ActiveSetLayout.HasFarBound(first) || ActiveSetLayout.HasFarBound(second)))
                return false;
            if (first.Switch == second.Switch || mateOf[first.Switch] == second.Switch)
                continue;
            if (mateOf[first.Switch] >= 0 || mateOf[second.Switch] >= 0)
                return false;
            (mateOf[first.Switch], mateOf[second.Switch]) = (second.Switch, first.Switch);
        }

        return true;
    }

    private ActiveSetLayout Build(List<Choice> choices)
    {
        Interruption.PollPass(itemOf.Length);
        var singleBlocks = OrderSwitches(choices);
        var (items, itemRuns) = OrderItems();
        Interruption.PollPass(itemOf.Length);
        var coordinateOf = new int[problem.Variables.Length];
        for (var variable = 0; variable < coordinateOf.Length; variable++)
            coordinateOf[variable] = switchOf[variable] >= 0 ? items.Length + switchOf[variable] : itemOf[variable];

        var coordinates = items.Length + Dense.Padded(switches.Count);
        var replaced = choices.Select(choice => choice.Row).ToHashSet();
        var rest = problem with { Rows = [.. problem.Rows.Where((_, row) => !replaced.Contains(row))] };
        var rows = Array.ConvertAll(rest.Rows, row => row.Coefficients.Renumbered(coordinateOf));
        Interruption.PollPass(itemOf.Length);
        var real = Enumerable.Range(0, items.Length).Where(item => items[item].Variable >= 0).ToArray();
        var members = real.ToLookup(item => items[item].Block);
        return new ActiveSetLayout
        {
            Problem = rest,
            Items = items,
            Switches = [.. switches.Select(entry => entry.Variable)],
            Blocks = [.. blocks.Select((block, index) => block with { Items = [.. members[index]] })],
            Patterns = 2 + choices.Select(choice => choice.Binaries.Length).Append(2).Max(),
            SingleBlocks = singleBlocks,
            Pairs = Array.ConvertAll(pairs, pair => (itemOf[pair.First], itemOf[pair.Second])),
            ItemRuns = itemRuns,
            PairRuns = PairRuns(),
            VaryingItems = Array.FindAll(real, item => Varies(items[item])),
            FarItems = [.. members[0].Where(item => ActiveSetLayout.HasFarBound(problem.Variables[items[item].Variable]))],
            Rows = rows,
            Columns = SparseVector.Transpose(rows, coordinates),
            DenseRows = Array.ConvertAll(rows, row => 6 * row.Count > coordinates ? row.ToDense(coordinates) : null),
            ItemOf = itemOf,
            CoordinateOf = coordinateOf,
        };
    }

    private bool Varies(Item item) =>
        problem.Variables[item.Variable] is var variable && (variable.Kind == VariableKind.Integer || (variable.IsOnOff && item.Switch == 0));

    /// <summary>Returns the number of blocks with one switch.</summary>
    private int OrderSwitches(List<Choice> choices)
    {
        var chosen = choices.SelectMany(choice => choice.Binaries).ToHashSet();
        var binaries = Enumerable.Range(0, switchOf.Length).Where(index => problem.Variables[index].Kind == VariableKind.Binary).ToList();
        AddBlock([-1]);
        foreach (var binary in binaries.Where(binary => mateOf[binary] < 0 && !chosen.Contains(binary)))
            AddBlock([binary]);
        var singleBlocks = blocks.Count;
        foreach (var binary in binaries.Where(binary => mateOf[binary] > binary))
            AddBlock([binary, mateOf[binary]]);
        foreach (var choice in choices)
            AddBlock(choice.Binaries, choice);
        for (var place = 1; place < switches.Count; place++)
            switchOf[switches[place].Variable] = place;
        return singleBlocks;
    }

    private void AddBlock(ReadOnlySpan<int> binaries, Choice? choice = null)
    {
        blocks.Add(new(switches.Count, switches.Count + Math.Min(binaries.Length - 1, 1), [], choice));
        for (var place = 0; place < binaries.Length; place++)
            switches.Add((binaries[place], blocks.Count - 1, SwitchBlock.Alone(place)));
    }

    private (Item[] Items, KernelRun[] Runs) OrderItems()
    {
        var (items, runs) = (new List<Item>(), new List<KernelRun>());
        foreach (var run in Enumerable.Range(0, itemOf.Length).Where(index => switchOf[index] < 0 || inQuadratic[index]).GroupBy(KernelOf))
        {
            var start = items.Count;
            foreach (var index in run)
            {
                var place = FollowsSwitch(index) ? switchOf[problem.Variables[index].Switch] : Math.Max(switchOf[index], 0);
                itemOf[index] = items.Count;
                items.Add(new Item(index, place, switches[place].Block, switches[place].Alone));
            }

            items.AddRange(Enumerable.Repeat(new Item(-1, 0, 0, 1), Dense.Padded(items.Count) - items.Count));
            runs.Add(new KernelRun(run.Key, start, items.Count - start));
        }

        for (var k = 0; k < pairs.Length; k++)
        {
            var (first, second) = (itemOf[pairs[k].First], itemOf[pairs[k].Second]);
            var bits = items[first].Alone | items[second].Alone;
            items[first] = items[first] with { Pair = k, Partner = second, PairBits = bits };
            items[second] = items[second] with { Pair = k, Partner = first, PairBits = bits };
        }

        return ([.. items], [.. runs]);
    }

    private KernelRun[] PairRuns() =>
        [.. pairs.Index().GroupBy(pair => KernelOf(pair.Item)).Select(run => new KernelRun(run.Key, run.First().Index, run.Count()))];
}
