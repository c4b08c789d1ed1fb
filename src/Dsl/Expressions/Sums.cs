using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>Sums of expressions, written as LINQ's sums of numbers are.</summary>
public static class Sums
{
    /// <summary>The sum of the terms; 0 if there are none.</summary>
    /// <typeparam name="TTerm"><see cref="Linear"/> or <see cref="Quadratic"/>.</typeparam>
    public static TTerm Sum<TTerm>(this IEnumerable<TTerm> terms)
        where TTerm : Quadratic
    {
        var sum = new SumNode(0, [.. terms.Select(term => term.Node)]);
        return (TTerm)(typeof(TTerm) == typeof(Quadratic) ? new Quadratic(sum) : new Variable(sum));
    }

    /// <summary>The sum of a term for each item; 0 if there are none.</summary>
    /// <typeparam name="TItem">The type of the items, such as the keys of an index set.</typeparam>
    /// <typeparam name="TTerm"><see cref="Linear"/> or <see cref="Quadratic"/>.</typeparam>
    public static TTerm Sum<TItem, TTerm>(this IEnumerable<TItem> items, Func<TItem, TTerm> term)
        where TTerm : Quadratic => items.Select(term).Sum();
}
