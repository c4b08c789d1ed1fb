using OnOffQp.Numerics;

namespace OnOffQp.Formats;

/// <summary>Value·x[First]·x[Second], with no factor ½.</summary>
internal readonly record struct Product(int First, int Second, double Value);

/// <summary>A constant, linear terms and products, as a file lists them. It need not be convex.</summary>
internal sealed class FileExpression
{
    private static readonly Comparer<(int Column, double Value)> ByColumn = Comparer<(int Column, double)>.Create((a, b) => a.Column - b.Column);

    public double Constant { get; set; }

    public List<(int Column, double Value)> Linear { get; private set; } = [];

    public List<Product> Products { get; private set; } = [];

    /// <summary>Weight·(a'x + offset)² terms, kept apart from the products so that a factor model never becomes a matrix.</summary>
    public List<(double Weight, SparseVector Row, double Offset)> Squares { get; } = [];

    public bool IsLinear => Products.Count == 0 && Squares.Count == 0;

    /// <summary>Adds up repeated terms and drops zeros. Terms end up in the order of their columns, with First ≤ Second.</summary>
    public void Collect()
    {
        if (!IsCollected(Linear))
            Linear = [.. SparseVector.Of(Linear).Entries()];
        if (Products.Count == 0)
            return;

        var sums = new Dictionary<(int, int), double>(Products.Count);
        foreach (var (first, second, value) in Products)
        {
            var key = (Math.Min(first, second), Math.Max(first, second));
            sums[key] = sums.GetValueOrDefault(key) + value;
        }

        Products = [.. sums.Where(sum => sum.Value != 0).Select(sum => new Product(sum.Key.Item1, sum.Key.Item2, sum.Value))];
        Products.Sort((a, b) => a.First != b.First ? a.First - b.First : a.Second - b.Second);
    }

    /// <summary>The linear coefficient of a column that a collected expression holds.</summary>
    public double Coefficient(int column) => Linear[Linear.BinarySearch((column, 0), ByColumn)].Value;

    public void Add(FileExpression other, double factor)
    {
        Constant += factor * other.Constant;
        foreach (var (column, value) in other.Linear)
            Linear.Add((column, factor * value));
        foreach (var product in other.Products)
            Products.Add(product with { Value = factor * product.Value });
        foreach (var (weight, row, offset) in other.Squares)
            Squares.Add((factor * weight, row, offset));
    }

    public FileExpression Times(double factor)
    {
        var product = new FileExpression();
        product.Add(this, factor);
        return product;
    }

    /// <summary>The same function with only products and squares, where this column stands for the number 1.</summary>
    public FileExpression Homogenized(int one)
    {
        var form = new FileExpression { Products = [.. Products, .. Linear.Select(term => new Product(term.Column, one, term.Value))] };
        form.Products.Add(new(one, one, Constant));
        form.Squares.AddRange(Squares);
        form.Collect();
        return form;
    }

    /// <summary>The value; 0 if it is only the rounding of its terms.</summary>
    public double Evaluate(double[] x)
    {
        var sum = default(ExactSum);
        sum.Add(Constant);
        foreach (var (column, value) in Linear)
            sum.Add(value, x[column]);
        foreach (var (first, second, value) in Products)
            sum.Add(DoubleDouble.Product(x[first], x[second]) * value);
        foreach (var (weight, row, offset) in Squares)
            sum.Add(weight, Math.Pow(ExactSum.Of(row, x, offset).Value, 2));
        return sum.Beyond(Tolerances.Rounding);
    }

    private static bool IsCollected(List<(int Column, double Value)> terms)
    {
        for (var k = 0; k < terms.Count; k++)
        {
            if (terms[k].Value == 0 || (k > 0 && terms[k].Column <= terms[k - 1].Column))
                return false;
        }

        return true;
    }
}
