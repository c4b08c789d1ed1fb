namespace OnOffQp.Problems;

/// <summary>Where <see cref="Relaxation.Conic"/> is valid: the paper's Ineq 2 and 3 cut off points with a negative variable.</summary>
internal static class ConicCheck
{
    /// <summary>Throws if the variable may be negative. The block's name may be empty.</summary>
    public static void Require(Variable variable, string block = "")
    {
        if (variable.Lower >= 0)
            return;

        var where = block.Length > 0 ? $" of {block}" : "";
        throw new ModelException(
            $"The Conic relaxation{where} is not valid, because {variable.Name} may be negative. Use Hull, which takes bounds of either sign.");
    }
}
