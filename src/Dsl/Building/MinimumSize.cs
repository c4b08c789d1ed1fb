namespace OnOffQp.Building;

/// <summary>A variable's minimum size, with the variable as it was before the size was folded into its bounds or into rows.</summary>
internal sealed record MinimumSize(int Index, Problems.Variable Stated, double Size, string Name)
{
    /// <summary>What follows the member's name in the name of the rule.</summary>
    public const string Part = "MinSize";
}
