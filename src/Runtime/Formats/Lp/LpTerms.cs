namespace OnOffQp.Formats;

/// <summary>Reads the sums and numbers of an LP file.</summary>
internal sealed class LpTerms(LpLexer tokens, FlatBuilder builder)
{
    /// <summary>Reads terms for as long as a sign follows. The sum may be empty.</summary>
    public FileExpression Sum()
    {
        var sum = new FileExpression();
        for (var isFirst = true; StartsTerm(isFirst); isFirst = false)
        {
            var sign = Signs();
            if (tokens.Take(LpKind.Open))
                Brackets(sum, sign);
            else
                Term(sum, sign, inBrackets: false);
            if (tokens.InRightSum && tokens.StartsLine && sum is { IsLinear: true, Linear: [] })
                break;
        }

        return sum;
    }

    /// <summary>After a comparison, a lone number ends with its line: it is the right side of an empty row, not the start of a range.</summary>
    public FileExpression RightSum()
    {
        tokens.InRightSum = true;
        var sum = Sum();
        tokens.InRightSum = false;
        return sum;
    }

    /// <summary>A signed number or infinity.</summary>
    public double Bound()
    {
        var sign = Signs();
        if (tokens.Kind == LpKind.Number || AtInfinity())
            return FlatBuilder.AsBound(sign * Number());
        throw tokens.Expected("a number (variables belong on the left)");
    }

    public bool AtInfinity() => tokens.Kind == LpKind.Name && FlatBuilder.IsInfinity(tokens.Text);

    public int Variable()
    {
        if (tokens.Kind != LpKind.Name)
            throw tokens.Expected("a variable");
        if (tokens.Text.Equals("nan", StringComparison.OrdinalIgnoreCase))
            throw builder.Error($"NaN is not a number that a model can use.");
        var column = builder.Column(tokens.Text);
        tokens.Advance();
        return column;
    }

    private bool StartsTerm(bool isFirst) => tokens.IsSign || (isFirst && tokens.Kind is LpKind.Name or LpKind.Number or LpKind.Open);

    private double Signs()
    {
        var sign = 1.0;
        for (; tokens.IsSign; tokens.Advance())
            sign = tokens.Kind == LpKind.Minus ? -sign : sign;
        return sign;
    }

    private double Number()
    {
        var value = builder.Number(tokens.Text);
        tokens.Advance();
        return value;
    }

    private void Brackets(FileExpression sum, double sign)
    {
        var inner = new FileExpression();
        for (var isFirst = true; StartsTerm(isFirst); isFirst = false)
            Term(inner, Signs(), inBrackets: true);
        if (!tokens.Take(LpKind.Close))
            throw tokens.Expected("+, - or ]");
        if (tokens.Take(LpKind.Slash))
            sign /= TakeTwo() ? 2 : throw tokens.Expected("2 after ] /");
        sum.Add(inner, sign);
    }

    private void Term(FileExpression sum, double value, bool inBrackets)
    {
        if (tokens.Kind == LpKind.Number || AtInfinity())
        {
            value *= Number();
            if (!tokens.Take(LpKind.Times) && tokens.Kind != LpKind.Name)
            {
                sum.Constant += FlatBuilder.AsBound(value);
                if (double.IsNaN(sum.Constant))
                    throw builder.Error($"infinities of both signs are added.");
                return;
            }
        }

        var first = Variable();
        if (tokens.Take(LpKind.Power))
            builder.AddProduct(sum, first, first, TakeTwo() ? value : throw NotQuadratic());
        // SCIP once wrote products with no star.
        else if (tokens.Take(LpKind.Times) || (tokens.Kind == LpKind.Name && inBrackets))
            builder.AddProduct(sum, first, Variable(), value);
        else
            builder.AddLinear(sum, first, value);
        if (tokens.Kind is LpKind.Times or LpKind.Power)
            throw NotQuadratic();
    }

    private bool TakeTwo() => tokens.Kind == LpKind.Number && builder.Number(tokens.Text) == 2 && tokens.Take(LpKind.Number);

    private ModelException NotQuadratic() => builder.Error($"only squares and products of two variables are supported, not other powers.");
}
