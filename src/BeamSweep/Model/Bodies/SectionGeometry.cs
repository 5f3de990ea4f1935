using System.Runtime.CompilerServices;
using BeamSweep.Numerics;

namespace BeamSweep.Model.Bodies;

/// <summary>
/// How area and second moment follow height and width. Every shape is an outline less a hole of the same kind.
/// Sizes here are fractions of the root's.
/// </summary>
internal readonly record struct SectionGeometry
{
    private readonly bool isRound;
    private readonly double flanges;
    private readonly double webs;
    private readonly double perRootArea;
    private readonly double perRootMoment;

    public SectionGeometry(Section section)
    {
        isRound = section.IsRound;
        double height = section.Height ?? double.NaN,
            width = isRound ? height : section.Width ?? double.NaN;
        if (section.HasWalls)
        {
            double walls = 2 * section.Thickness.GetValueOrDefault();
            flanges = walls / height;
            webs = (section.Shape == SectionShape.IBeam ? section.WebThickness.GetValueOrDefault() : walls) / width;
        }

        double hole = 1 - flanges;
        double area = section.HasWalls ? flanges + (webs * hole) : 1;
        double moment = section.HasWalls ? (flanges * (1 + hole + (hole * hole))) + (webs * hole * hole * hole) : 1;
        (perRootArea, perRootMoment) = (1 / area, 1 / moment);

        Fullness = area;
        HeightOverRadius = Math.Sqrt((isRound || section.Shape == SectionShape.Ellipse ? 16 : 12) * area / moment);
    }

    /// <summary>The share of the root's outline that is not hole.</summary>
    public double Fullness { get; }

    /// <summary>The root's height over its radius of gyration.</summary>
    public double HeightOverRadius { get; }

    /// <summary>A₀ in m² and the radius of gyration r₀ in metres; NaN without sizes.</summary>
    public (double Area, double Radius) Measure(Section section)
    {
        if (section.Shape == SectionShape.Custom)
        {
            return (section.Area ?? double.NaN, Math.Sqrt((section.SecondMoment / section.Area) ?? double.NaN));
        }

        double height = section.Height ?? double.NaN;
        double width = isRound ? height : section.Width ?? double.NaN;
        double outline = (isRound || section.Shape == SectionShape.Ellipse ? Math.PI / 4 : 1) * height * width;
        return (outline * Fullness, height / HeightOverRadius);
    }

    /// <summary>Whether the walls still fit inside an outline of this size.</summary>
    public bool Fits(double height, double width, double flangeScale, double webScale) =>
        flanges * flangeScale <= height && webs * webScale <= (isRound ? height : width);

    /// <summary>A/A₀ and I/I₀.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Area, T Moment) At<T>(T height, T width, T flangeScale, T webScale)
        where T : unmanaged, ILanes<T>
    {
        if (isRound)
        {
            width = height;
        }

        if (flanges == 0)
        {
            T area = height * width;
            return (area, area * height * height);
        }

        // Summed wall by wall, because outline minus hole cancels when the walls are thin.
        T flangeDepth = flangeScale * flanges;
        T hole = height - flangeDepth;
        T flangeArea = width * flangeDepth;
        T webArea = hole * (webScale * webs);
        T moment = (flangeArea * ((height * (height + hole)) + (hole * hole))) + (webArea * hole * hole);
        return ((flangeArea + webArea) * perRootArea, moment * perRootMoment);
    }
}
