using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Arranges a split problem for the support solver, where its shape allows.</summary>
internal sealed class LayoutBuilder
{
    private const int MaxRows = 1000;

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
        if (split.Problem.Rows.Length > MaxRows)
            return null;
        var builder = new LayoutBuilder(split);
        return builder.TryMateSwitches() ? builder.Build() : null;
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

    private ActiveSetLayout Build()
    {
        Interruption.PollPass(itemOf.Length);
        var switches = OrderSwitches(out var singleBlocks);
        var (items, itemRuns) = OrderItems(singleBlocks);
        Interruption.PollPass(itemOf.Length);
        var coordinateOf = new int[problem.Variables.Length];
        for (var variable = 0; variable < coordinateOf.Length; variable++)
            coordinateOf[variable] = switchOf[variable] >= 0 ? items.Length + switchOf[variable] : itemOf[variable];

        var coordinates = items.Length + Dense.Padded(switches.Length);
        var rows = Array.ConvertAll(problem.Rows, row => row.Coefficients.Renumbered(coordinateOf));
        var blocks = GatherBlocks(items, singleBlocks, switches.Length);
        Interruption.PollPass(itemOf.Length);
        var real = Enumerable.Range(0, items.Length).Where(item => items[item].Variable >= 0).ToArray();
        return new ActiveSetLayout
        {
            Problem = problem,
            Items = items,
            Switches = switches,
            Blocks = blocks,
            SingleBlocks = singleBlocks,
            Pairs = Array.ConvertAll(pairs, pair => (itemOf[pair.First], itemOf[pair.Second])),
            ItemRuns = itemRuns,
            PairRuns = PairRuns(),
            VaryingItems = Array.FindAll(real, item => Varies(items[item])),
            FarItems = Array.FindAll(blocks[0].Items, item => ActiveSetLayout.HasFarBound(problem.Variables[items[item].Variable])),
            Rows = rows,
            Columns = SparseVector.Transpose(rows, coordinates),
            DenseRows = Array.ConvertAll(rows, row => 6 * row.Count > coordinates ? row.ToDense(coordinates) : null),
            ItemOf = itemOf,
            CoordinateOf = coordinateOf,
        };
    }

    private bool Varies(Item item) =>
        problem.Variables[item.Variable] is var variable && (variable.Kind == VariableKind.Integer || (variable.IsOnOff && item.Switch == 0));

    private int[] OrderSwitches(out int singleBlocks)
    {
        var binaries = Enumerable.Range(0, switchOf.Length).Where(index => problem.Variables[index].Kind == VariableKind.Binary).ToList();
        List<int> order = [-1, .. binaries.Where(binary => mateOf[binary] < 0)];
        singleBlocks = order.Count;
        foreach (var binary in binaries.Where(binary => mateOf[binary] > binary))
            order.AddRange(binary, mateOf[binary]);
        for (var place = 1; place < order.Count; place++)
            switchOf[order[place]] = place;
        return [.. order];
    }

    private (Item[] Items, KernelRun[] Runs) OrderItems(int singleBlocks)
    {
        var (items, runs) = (new List<Item>(), new List<KernelRun>());
        foreach (var run in Enumerable.Range(0, itemOf.Length).Where(index => switchOf[index] < 0 || inQuadratic[index]).GroupBy(KernelOf))
        {
            var start = items.Count;
            foreach (var index in run)
            {
                var place = FollowsSwitch(index) ? switchOf[problem.Variables[index].Switch] : Math.Max(switchOf[index], 0);
                itemOf[index] = items.Count;
                var (block, bit) = place < singleBlocks ? (place, 1) : ((place + singleBlocks) / 2, 1 + ((place - singleBlocks) % 2));
                items.Add(new Item(index, place, block, bit));
            }

            items.AddRange(Enumerable.Repeat(new Item(-1, 0, 0, 1), Dense.Padded(items.Count) - items.Count));
            runs.Add(new KernelRun(run.Key, start, items.Count - start));
        }

        for (var k = 0; k < pairs.Length; k++)
        {
            var (first, second) = (itemOf[pairs[k].First], itemOf[pairs[k].Second]);
            var bits = items[first].Bit | items[second].Bit;
            items[first] = items[first] with { Pair = k, Partner = second, PairBits = bits };
            items[second] = items[second] with { Pair = k, Partner = first, PairBits = bits };
        }

        return ([.. items], [.. runs]);
    }

    private KernelRun[] PairRuns() =>
        [.. pairs.Index().GroupBy(pair => KernelOf(pair.Item)).Select(run => new KernelRun(run.Key, run.First().Index, run.Count()))];

    private static SwitchBlock[] GatherBlocks(Item[] items, int singleBlocks, int switches)
    {
        var members = Enumerable.Range(0, items.Length)
            .Where(item => items[item].Variable >= 0)
            .ToLookup(item => items[item].Block);
        var blocks = new List<SwitchBlock>();
        for (var first = 0; first < switches; first += first < singleBlocks ? 1 : 2)
            blocks.Add(new SwitchBlock(first, first < singleBlocks ? first : first + 1, [.. members[blocks.Count]]));
        return [.. blocks];
    }
}
