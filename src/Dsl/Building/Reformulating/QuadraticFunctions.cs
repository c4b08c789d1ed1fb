using OnOffQp.Expressions;
using OnOffQp.Problems;

namespace OnOffQp.Building;

internal static class QuadraticFunctions
{
    /// <summary>The function less one variable.</summary>
    public static QuadraticFunction Minus(this QuadraticFunction function, int index) =>
        function with { Linear = new AffineFunction(0, function.Linear).Plus(AffineFunction.Of(index).Times(-1)).Terms };
}
