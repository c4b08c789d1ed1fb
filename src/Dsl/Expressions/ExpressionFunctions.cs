using OnOffQp.Expressions;

namespace OnOffQp;

/// <summary>Functions of expressions, written as those of numbers are with LINQ and <see cref="Math"/>.</summary>
public static class ExpressionFunctions
{
    /// <inheritdoc cref="Linears.Max()"/>
    public static Linear Max(this IEnumerable<Linear> terms) => new(Node.Max(terms.Select(term => term.Node)));

    /// <inheritdoc cref="Linears.Max()"/>
    public static Quadratic Max(this IEnumerable<Quadratic> terms) => new(Node.Max(terms.Select(term => term.Node)));

    /// <inheritdoc cref="Linears.Min()"/>
    public static Linear Min(this IEnumerable<Linear> terms) => new(Node.Min(terms.Select(term => term.Node)));

    /// <summary>The number of items that pass a test of switches, as in <c>Held.Count(held => held == 1)</c>.</summary>
    public static Linear Count<TItem>(this IEnumerable<TItem> items, Func<TItem, Constraint> test) =>
        new(new SumNode(0, [.. items.Select(item => test(item).AsCondition("Count").Value)]));

    extension(Math)
    {
        /// <inheritdoc cref="Linear.Abs"/>
        public static Linear Abs(Linear value) => value.Abs();

        /// <inheritdoc cref="Linear.Max"/>
        public static Linear Max(Linear left, Linear right) => left.Max(right);

        /// <inheritdoc cref="Linear.Min"/>
        public static Linear Min(Linear left, Linear right) => left.Min(right);

        /// <inheritdoc cref="Quadratic.Sqrt"/>
        public static Linear Sqrt(Quadratic value) => value.Sqrt();

        /// <summary>The square: the power must be 2.</summary>
        public static Quadratic Pow(Linear value, double power) =>
            power == 2 ? value.Square() : throw new ModelException("only the power 2 is quadratic. Use Piecewise to follow another curve.");
    }
}
