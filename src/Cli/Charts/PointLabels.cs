using OxyPlot;
using OxyPlot.Annotations;

namespace OnOffQp.Cli.Charts;

/// <summary>Writes each name at the nearest place where it covers no point and no other name. One that is moved away gets a line.</summary>
/// <param name="labels">The names, with their points.</param>
/// <param name="others">Further points to keep clear.</param>
internal sealed class PointLabels(List<(string Name, DataPoint Point)> labels, List<DataPoint> others) : Annotation
{
    private const double TextSize = 10;
    private const double Clearance = 5;
    private const int MostCharacters = 24;
    private static readonly double[] Distances = [7, 18, 30, 45, 65, 90];
    private static readonly int[] Degrees = [0, 180, 270, 90, 315, 45, 225, 135, 340, 20, 200, 160, 290, 70, 250, 110];

    public override void Render(IRenderContext rc)
    {
        ScreenPoint At(DataPoint point) => PlotModel.DefaultXAxis.Transform(point.X, point.Y, PlotModel.DefaultYAxis);
        var taken = labels.Select(label => label.Point).Concat(others).Select(At)
            .Select(dot => new OxyRect(dot.X - (Clearance / 2), dot.Y - (Clearance / 2), Clearance, Clearance).Inflate(1, 1)).ToList();
        bool IsFree(OxyRect box) => PlotModel.PlotArea.Contains(box.TopLeft) && PlotModel.PlotArea.Contains(box.BottomRight)
            && !taken.Exists(other => box.Left < other.Right && other.Left < box.Right && box.Top < other.Bottom && other.Top < box.Bottom);

        foreach (var (name, point) in labels)
        {
            var (dot, text) =
                (At(point), string.Concat(name.EnumerateRunes().Take(MostCharacters)) is var start && start != name ? $"{start}…" : name);
            var size = rc.MeasureText(text, ActualFont, TextSize);
            foreach (var (box, anchor) in Places(dot, size).Where(place => IsFree(place.Box)).Take(1))
            {
                taken.Add(box.Inflate(2, 1));
                if (anchor.DistanceTo(dot) > Distances[0] + 1)
                    rc.DrawLine([dot, anchor], OxyColors.Silver, 0.75, EdgeRenderingMode.Automatic);
                rc.DrawText(box.Center, text, OxyColors.DimGray, ActualFont, TextSize, 400, 0, HorizontalAlignment.Center, VerticalAlignment.Middle);
            }
        }
    }

    private static IEnumerable<(OxyRect Box, ScreenPoint Anchor)> Places(ScreenPoint dot, OxySize size) =>
        from distance in Distances
        from degrees in Degrees
        let direction = Math.SinCos(double.DegreesToRadians(degrees))
        let anchor = new ScreenPoint(dot.X + (distance * direction.Cos), dot.Y + (distance * direction.Sin))
        let left = anchor.X - (size.Width * (1 - Math.Clamp(2 * direction.Cos, -1, 1)) / 2)
        select (new OxyRect(left, anchor.Y - (size.Height * (1 - direction.Sin) / 2), size.Width, size.Height), anchor);
}
