using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>Finds a class that declares variables without [Model]. Sets, data and rules are no sign, since a base class may hold those.</summary>
internal static class MissingModel
{
    /// <summary>On-off variables and blocks rest on one of these, so they need no search of their own.</summary>
    public static readonly string[] Attributes = ["BinaryAttribute", "ContinuousAttribute", "IntegerAttribute"];

    /// <summary>The fault of the property's class, if this is its first variable; else null.</summary>
    public static Diagnostic? Check(GeneratorAttributeSyntaxContext property)
    {
        var type = property.TargetSymbol.ContainingType;
        if (property.TargetNode.Parent is not TypeDeclarationSyntax syntax || !Reports(type)
            || type.GetMembers().FirstOrDefault(IsVariable)?.Name != property.TargetSymbol.Name)
        {
            return null;
        }

        var fix = TextFix.Insert("Add [Model]", syntax.SpanStart, "[Model] ");
        return Diagnostic.Create(Rules.NotAModel, syntax.Identifier.GetLocation(), fix.ToProperties(), type.Name);
    }

    public static bool Reports(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Class && !Names.IsModel(type) && type.GetMembers().Any(IsVariable);

    private static bool IsVariable(ISymbol member) =>
        member.GetAttributes().Any(attribute => Attributes.Contains(Names.Ours(attribute.AttributeClass)));
}
