using System.Globalization;

namespace OnOffQp.Generators.Kernels;

/// <summary>Prints symbols as straight-line statements. Each local is declared once, just before its first use.</summary>
internal sealed class MethodBody(bool isVector = false)
{
    private readonly Dictionary<Symbol, string> names = [];
    private readonly List<string> lines = [];

    private enum Binding
    {
        Conditional,
        Sum,
        Product,
        Atom,
    }

    public IReadOnlyList<string> Lines => lines;

    public static string Literal(double value) => value switch
    {
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        0 => "0",
        _ => Shortest(value) is var text && Math.Abs(value) > int.MaxValue && text.IndexOfAny(['.', 'E']) < 0 ? text + ".0" : text,
    };

    public void Add(string line) => lines.Add(line);

    /// <summary>Adds a paragraph: the comment, the locals that are new, and a call of the method on the arguments.</summary>
    public void Call(string comment, string method, params Symbol[] arguments)
    {
        if (lines.Count > 0)
            lines.Add("");
        lines.Add($"// {comment}");
        Add($"{method}({Print(arguments)});");
    }

    public string Print(params Symbol[] symbols) => string.Join(", ", symbols.Select(symbol => Print(symbol, Binding.Conditional)).ToArray());

    // "R" gives other digits on .NET Framework, where Visual Studio runs generators.
    private static string Shortest(double value) => Enumerable.Range(15, 3)
        .Select(digits => value.ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        .First(text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var read) && read == value);

    private string Print(Symbol symbol, Binding needed)
    {
        var (text, binding) = Spell(symbol, symbol.Left!, symbol.Right!);
        return binding < needed ? $"({text})" : text;
    }

    private (string Text, Binding Binding) Spell(Symbol symbol, Symbol a, Symbol b) => symbol.Operation switch
    {
        Operation.Constant when isVector => ($"new Vector<double>({Literal(symbol.Value!.Value)})", Binding.Atom),
        Operation.Constant => (Literal(symbol.Value!.Value), Binding.Atom),
        Operation.Local => (Declare(symbol), Binding.Atom),
        Operation.Add => ($"{Print(a, Binding.Sum)} + {Print(b, Binding.Product)}", Binding.Sum),
        Operation.Subtract => ($"{Print(a, Binding.Sum)} - {Print(b, Binding.Product)}", Binding.Sum),
        Operation.Multiply => ($"{Print(a, Binding.Product)} * {Print(b, Binding.Atom)}", Binding.Product),
        Operation.Divide => ($"{Print(a, Binding.Product)} / {Print(b, Binding.Atom)}", Binding.Product),
        Operation.Negate => ($"-{Print(a, Binding.Atom)}", Binding.Product),
        Operation.Min or Operation.Max => ($"{(isVector ? "Vector" : "double")}.{symbol.Operation}Native({Print(a, b)})", Binding.Atom),
        Operation.Sqrt => ($"double.Sqrt({Print(a)})", Binding.Atom),
        Operation.IfPositive => ($"{Print(a, Binding.Sum)} > 0 ? {Print(b, Binding.Sum)} : 0", Binding.Conditional),
        _ => (symbol.Text, Binding.Atom),
    };

    private string Declare(Symbol local)
    {
        if (names.TryGetValue(local, out var known))
            return known;

        var value = Print(local.Left!);
        var namesakes = names.Keys.Count(other => other.Text == local.Text);
        var name = names[local] = namesakes == 0 ? local.Text : local.Text + (namesakes + 1).ToString(CultureInfo.InvariantCulture);
        lines.Add($"{(local.Value is null || isVector ? "var" : "const double")} {name} = {value};");
        return name;
    }
}
