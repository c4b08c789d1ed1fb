using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace OnOffQp.Generators.Emitting;

/// <summary>Spells names, types and constants as C#, the same in every culture.</summary>
internal static class Code
{
    public const string Ours = "global::OnOffQp.";

    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : $"@{name}";

    public static string Quoted(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string List(IEnumerable<string> names) => $"[{string.Join(", ", names.Select(Quoted))}]";

    public static string Type(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The attribute as an object creation: the runtime reads the declaration just as the user wrote it.</summary>
    public static string Creation(AttributeData attribute)
    {
        var arguments = attribute.ConstructorArguments
            .SelectMany(value => value.Kind != TypedConstantKind.Array ? [value] : value.IsNull ? [] : value.Values);
        var properties = attribute.NamedArguments.Select(named => $"{named.Key} = {Constant(named.Value)}").ToList();
        var initializer = properties.Count > 0 ? $" {{ {string.Join(", ", properties)} }}" : "";
        return $"new {Type(attribute.AttributeClass!)}({string.Join(", ", arguments.Select(Constant))}){initializer}";
    }

    private static string Constant(TypedConstant constant) => constant.Value switch
    {
        null => "null",
        string text => Quoted(text),
        bool flag => flag ? "true" : "false",
        _ when constant.Kind == TypedConstantKind.Enum && EnumName(constant) is { } name => $"{Type(constant.Type!)}.{name}",
        var number when constant.Kind == TypedConstantKind.Enum => $"({Type(constant.Type!)})({Number(number)})",
        var number => Number(number),
    };

    private static string? EnumName(TypedConstant constant) =>
        constant.Type!.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(member => Equals(member.ConstantValue, constant.Value))?.Name;

    private static string Number(object value) => Convert.ToDouble(value, CultureInfo.InvariantCulture) switch
    {
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        var number when Math.Abs(number) >= 1e15 => number.ToString("E16", CultureInfo.InvariantCulture),
        var number => number.ToString("R", CultureInfo.InvariantCulture),
    };
}
