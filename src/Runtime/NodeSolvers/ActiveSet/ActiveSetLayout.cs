using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// A split problem arranged for the support solver. Coordinates are the items (what is not binary) followed by the switches.
/// Every item belongs to one block: of one switch, of a pair, or of the switches of a <see cref="Choice"/>, whose row the block replaces. A pattern
/// says which of them are on. Items that follow no switch share a block whose switch is always on. Each solver has its own layout.
/// </summary>
internal sealed class ActiveSetLayout
{
    /// <summary>A scaled bound this large acts as no bound: rounding in a slope, multiplied by it, would swamp the dual bound.</summary>
    public const double FarBound = 1e5;

    public const int BothOn = 3;

    public required Problem Problem { get; init; }

    /// <summary>In runs of one kernel, each padded to whole vectors.</summary>
    public required Item[] Items { get; init; }

    /// <summary>Each switch's variable. Switch 0 is the one that is always on; those of pairs and choices come last.</summary>
    public required int[] Switches { get; init; }

    /// <summary>Block b below <see cref="SingleBlocks"/> has switch b alone.</summary>
    public required SwitchBlock[] Blocks { get; init; }

    public required int SingleBlocks { get; init; }

    /// <summary>The patterns of every block are below this.</summary>
    public required int Patterns { get; init; }

    public required (int First, int Second)[] Pairs { get; init; }

    public required KernelRun[] ItemRuns { get; init; }

    public required KernelRun[] PairRuns { get; init; }

    /// <summary>The items whose bounds change from node to node.</summary>
    public required int[] VaryingItems { get; init; }

    /// <summary>The items of the always-on block that have a far bound.</summary>
    public required int[] FarItems { get; init; }

    /// <summary>The linear rows, by row and by coordinate.</summary>
    public required SparseVector[] Rows { get; init; }

    /// <inheritdoc cref="Rows"/>
    public required SparseVector[] Columns { get; init; }

    /// <summary>A row written out in full where that is quicker to add, else null.</summary>
    public required double[]?[] DenseRows { get; init; }

    /// <summary>Each variable's item, or −1.</summary>
    public required int[] ItemOf { get; init; }

    /// <summary>Each variable's coordinate.</summary>
    public required int[] CoordinateOf { get; init; }

    public int Coordinates => Items.Length + Dense.Padded(Switches.Length);

    public static bool HasFarBound(Variable variable) => Math.Max(-variable.Lower, variable.Upper) > FarBound;

    /// <summary>
    /// Makes two items, each alone on its switch, this pair and this block. The caller sees to it that all end up in one block each.
    /// </summary>
    public void Regroup(int pair, int block, int first, int second)
    {
        Items[first] = Items[first] with { Block = block, Alone = 1, Pair = pair, Partner = second };
        Items[second] = Items[second] with { Block = block, Alone = 2, Pair = pair, Partner = first };
        Blocks[block] = Blocks[block] with { FirstSwitch = Items[first].Switch, SecondSwitch = Items[second].Switch };
        (Blocks[block].Items[0], Blocks[block].Items[1], Pairs[pair]) = (first, second, (first, second));
    }

    /// <summary>The sum of the slopes of the switches that are on in a pattern.</summary>
    public double SwitchSlope(int block, int pattern, ReadOnlySpan<double> slopes) =>
        Blocks[block].Sum(pattern, slopes[Items.Length..]);

    /// <summary>Where an item's value in a pattern is kept: it has one with its switch alone on, and one with both.</summary>
    public int Slot(int item, int pattern) => pattern == BothOn ? Items.Length + item : item;
}

/// <summary>A variable in its block. Padding has no variable; a binary in a quadratic has an item that is 1 when on.</summary>
/// <param name="Variable">The variable, or −1.</param>
/// <param name="Switch">The switch that it follows.</param>
/// <param name="Block">That switch's block.</param>
/// <param name="Alone">The pattern in which that switch alone is on.</param>
/// <param name="Pair">The pair that it is in, or −1.</param>
/// <param name="Partner">The other item of that pair.</param>
/// <param name="PairBits">The bits that are set when both items of that pair are on.</param>
internal readonly record struct Item(int Variable, int Switch, int Block, int Alone, int Pair = -1, int Partner = -1, int PairBits = 0)
{
    public bool IsOn(int pattern) => pattern == Alone || pattern == ActiveSetLayout.BothOn;

    public bool IsCoupled(int pattern) => Pair >= 0 && (pattern & PairBits) == PairBits;
}

internal readonly record struct KernelRun(BlockKernel Kernel, int Start, int Length);
