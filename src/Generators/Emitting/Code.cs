using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Emitting;

/// <summary>Spells names, types and constants as C#, the same in every culture.</summary>
internal static class Code
{
    public const string Ours = "global::OnOffQp.";

    /// <summary>What goes before a member that only other generated code uses.</summary>
    public static readonly string[] Hidden =
    [
        "/// <summary>For generated code.</summary>",
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]",
    ];

    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : $"@{name}";

    public static string Quoted(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string List(IEnumerable<string> names) => $"[{string.Join(", ", names.Select(Quoted))}]";

    public static string Type(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>The attribute as an object creation: the runtime reads the declaration as the user wrote it, with its names resolved.</summary>
    public static string Creation(Member member)
    {
        var attribute = member.Attribute!;
        var arguments = attribute.AttributeConstructor!.Parameters.SelectMany(parameter => parameter.Name == "sets"
            ? member.SetArguments.Select(set => Quoted(set.Name!))
            : [Argument(parameter.Name, attribute.ConstructorArguments[parameter.Ordinal])]);
        var properties = attribute.NamedArguments.Select(named => $"{named.Key} = {Argument(named.Key, named.Value)}").ToList();
        var initializer = properties.Count > 0 ? $" {{ {string.Join(", ", properties)} }}" : "";
        return $"new {Type(attribute.AttributeClass!)}({string.Join(", ", arguments)}){initializer}";

        string Argument(string name, TypedConstant written) => member[name].Name is { } resolved ? Quoted(resolved) : Constant(written);
    }

    private static string Constant(TypedConstant constant) => constant.Value switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        _ when constant.Kind == TypedConstantKind.Enum && EnumName(constant) is { } name => $"{Type(constant.Type!)}.{name}",
        var number when constant.Kind == TypedConstantKind.Enum => $"({Type(constant.Type!)})({Number(number)})",
        var number => Number(number),
    };

    private static string? EnumName(TypedConstant constant) =>
        constant.Type!.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(member => Equals(member.ConstantValue, constant.Value))?.Name;

    public static string Number(object value) => Convert.ToDouble(value, CultureInfo.InvariantCulture) switch
    {
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        var number when Math.Abs(number) >= 1e15 => number.ToString("E16", CultureInfo.InvariantCulture),
        var number => number.ToString("R", CultureInfo.InvariantCulture),
    };
}
