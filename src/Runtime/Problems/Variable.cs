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

    public bool IsOnOff => Switch != NoSwitch;

    public bool IsWhole => Kind != VariableKind.Continuous;

    public static Variable Binary(string name) => new(name, VariableKind.Binary, 0, 1);
}
