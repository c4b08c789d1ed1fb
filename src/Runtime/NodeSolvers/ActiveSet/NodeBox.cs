using System.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>A node's domain in the layout's terms: each item's bounds when on, and the patterns that each block may take.</summary>
internal sealed class NodeBox
{
    /// <summary>Stands for infinity, so that zero times a bound is zero.</summary>
    private const double Endless = 1e100;

    private readonly ActiveSetLayout layout;

    public NodeBox(ActiveSetLayout layout)
    {
        (this.layout, IsOpen) = (layout, new bool[layout.Switches.Length]);
        (Lower, Upper, Allowed) = (new double[layout.Items.Length], new double[layout.Items.Length], new int[layout.Blocks.Length]);
        for (var item = 0; item < Lower.Length; item++)
        {
            if (layout.Items[item].Variable < 0)
                continue;
            var variable = layout.Problem.Variables[layout.Items[item].Variable];
            SetBounds(item, variable.Kind == VariableKind.Binary ? 1 : variable.Lower, variable.Kind == VariableKind.Binary ? 1 : variable.Upper);
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>For each block, bit p is set if pattern p is allowed.</summary>
    public int[] Allowed { get; }

    /// <summary>By switch of a block of several: whether the domain leaves it open, though a choice may have decided it.</summary>
    public bool[] IsOpen { get; }

    /// <summary>Takes the domain, in which no bounds cross unless their switch is off. False if it breaks a choice.</summary>
    public bool Load(Domain domain)
    {
        var (lower, upper, switches) = (domain.Lower, domain.Upper, layout.Switches);
        Allowed[0] = 0b10;
        for (var block = 1; block < layout.SingleBlocks; block++)
            Allowed[block] = (lower[switches[block]] == 0 ? 0b01 : 0) | (upper[switches[block]] == 1 ? 0b10 : 0);
        for (var block = layout.SingleBlocks; block < Allowed.Length; block++)
        {
            var members = layout.Blocks[block];
            var allowed = (4 << members.Count) - 1 - (members.Choice is { } choice ? (1 << ActiveSetLayout.BothOn) + (choice.NeedsOne ? 1 : 0) : 0);
            for (var place = members.Count - 1; place >= 0; place--)
            {
                var (binary, on) = (switches[members.SwitchAt(place)], SwitchBlock.PatternsWith(place));
                allowed &= (lower[binary] == 0 ? ~on : 0) | (upper[binary] == 1 ? on : 0);
                IsOpen[members.SwitchAt(place)] = lower[binary] != upper[binary];
            }

            if ((Allowed[block] = allowed) == 0)
                return false;
        }

        foreach (var item in layout.VaryingItems)
        {
            var variable = layout.Items[item].Variable;
            var governor = layout.Items[item].Switch == 0 ? layout.Problem.Variables[variable].Switch : Variable.NoSwitch;
            if (governor == Variable.NoSwitch || lower[governor] == 1)
                SetBounds(item, lower[variable], upper[variable]);
            else if (upper[governor] == 0)
                SetBounds(item, 0, 0);
            else
                SetBounds(item, Math.Min(lower[variable], 0), Math.Max(upper[variable], 0));
        }

        return true;
    }

    /// <summary>The allowed pattern that differs from this one in the fewest switches. In a choice, it is one in use if that can be.</summary>
    public int Nearest(int block, int pattern, int inUse)
    {
        if (layout.Blocks[block].Choice is not null)
            return BitOperations.TrailingZeroCount((Allowed[block] & inUse) != 0 ? Allowed[block] & inUse : Allowed[block]);

        var flips = 0;
        while ((Allowed[block] & (1 << (pattern ^ flips))) == 0)
            flips++;
        return pattern ^ flips;
    }

    public double Clamp(int item, double value) => Math.Min(Math.Max(value, Lower[item]), Upper[item]);

    public bool IsInside(int item, double value) => value > Lower[item] && value < Upper[item];

    private void SetBounds(int item, double lower, double upper) =>
        (Lower[item], Upper[item]) = (Math.Max(lower, -Endless), Math.Min(upper, Endless));
}
