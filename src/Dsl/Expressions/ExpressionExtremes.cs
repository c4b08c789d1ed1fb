using OnOffQp;

// A number converts to an expression. In any other namespace these could come nearer than LINQ's, and would take its calls on numbers.
namespace System.Linq;

/// <summary>The greatest and least of an expression for each item, written as those of numbers are.</summary>
public static class ExpressionExtremes
{
    /// <inheritdoc cref="Linears.Max()"/>
    public static Linear Max<TItem>(this IEnumerable<TItem> items, Func<TItem, Linear> term) =>
        ExpressionFunctions.Max(items.Select(term));

    /// <inheritdoc cref="Linears.Max()"/>
    public static Quadratic Max<TItem>(this IEnumerable<TItem> items, Func<TItem, Quadratic> term) =>
        ExpressionFunctions.Max(items.Select(term));

    /// <inheritdoc cref="Linears.Min()"/>
    public static Linear Min<TItem>(this IEnumerable<TItem> items, Func<TItem, Linear> term) =>
        ExpressionFunctions.Min(items.Select(term));
}
