using OnOffQp.Numerics;

namespace OnOffQp.Problems;

internal enum VariableKind
{
    Continuous,
    Integer,
    Binary,
}

/// <summary>
/// A variable. With a <paramref name="Switch"/>, the index of a binary, it is 0 when that binary is 0, and the bounds are those when on:
/// they need not hold 0, may be infinite, and force the switch off if they cross. A binary has no switch.
/// </summary>
internal readonly record struct Variable(string Name, VariableKind Kind, double Lower, double Upper, int Switch = Variable.NoSwitch)
{
    public const int NoSwitch = -1;

    /// <summary>Among general integers, this one is branched on before the others.</summary>
    public bool BranchesFirst { get; init; }

    public bool IsOnOff => Switch != NoSwitch;

    public bool IsInteger => Kind != VariableKind.Continuous;

    /// <summary>The largest magnitude that the bounds allow.</summary>
    public double Reach => Math.Max(Math.Abs(Lower), Math.Abs(Upper));

    public static Variable Binary(string name) => new(name, VariableKind.Binary, 0, 1);

    /// <summary>The greatest whole number that the value reaches within a row's tolerance.</summary>
    public static double RoundDown(double value) =>
        double.IsFinite(value) ? Math.Floor(value + Math.Min(RowTolerance.Of(Math.Abs(value), 1), 0.25)) : value;

    /// <summary>The variable with whole bounds if it is whole, and with bounds that meet if they cross only by rounding.</summary>
    public Variable Normalized() => IsInteger
        ? this with { Lower = 0 - RoundDown(-Lower), Upper = RoundDown(Upper) + 0.0 }
        : Lower > Upper && Lower - Upper <= Tolerances.Slope * Math.Abs(Upper) && double.IsFinite(Upper) ? this with { Lower = Upper } : this;

    /// <summary>0 or a bound if the value, which is within the bounds, is this close to it; else the value.</summary>
    public double Rounded(double value, double distance) =>
        Math.Abs(value) <= distance && Lower <= 0 && Upper >= 0 ? 0
        : value - Lower <= Math.Min(distance, Upper - value) ? Lower
        : Upper - value <= distance ? Upper
        : value;
}
