using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>A node's domain in the layout's terms: each item's bounds when on, and the patterns that each block may take.</summary>
internal sealed class NodeBox
{
    /// <summary>Stands for infinity, so that zero times a bound is zero.</summary>
    private const double Endless = 1e100;

    private const int FirstOff = 0b0101, FirstOn = 0b1010, SecondOff = 0b0011, SecondOn = 0b1100;

    private readonly ActiveSetLayout layout;

    public NodeBox(ActiveSetLayout layout)
    {
        this.layout = layout;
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

    /// <summary>Takes the domain, in which no bounds cross unless their switch is off.</summary>
    public void Load(Domain domain)
    {
        var (lower, upper, switches) = (domain.Lower, domain.Upper, layout.Switches);
        Allowed[0] = 0b10;
        for (var block = 1; block < layout.SingleBlocks; block++)
            Allowed[block] = (lower[switches[block]] == 0 ? 0b01 : 0) | (upper[switches[block]] == 1 ? 0b10 : 0);
        for (var block = layout.SingleBlocks; block < Allowed.Length; block++)
        {
            var (first, second) = (switches[layout.Blocks[block].FirstSwitch], switches[layout.Blocks[block].SecondSwitch]);
            Allowed[block] = ((lower[first] == 0 ? FirstOff : 0) | (upper[first] == 1 ? FirstOn : 0))
                & ((lower[second] == 0 ? SecondOff : 0) | (upper[second] == 1 ? SecondOn : 0));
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
    }

    /// <summary>The allowed pattern that differs from this one in the fewest switches.</summary>
    public int Nearest(int block, int pattern)
    {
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
