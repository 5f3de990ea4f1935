using System.Runtime.CompilerServices;
using BeamSweep.Numerics;

namespace BeamSweep.Model;

/// <summary>
/// How area and second moment follow height and width. Every shape is an outline less a hole of the same kind,
/// and the walls between them keep their thickness. Sizes here are fractions of the root's.
/// </summary>
internal readonly struct SectionGeometry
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

        bool isCurved = isRound || section.Shape == SectionShape.Ellipse;
        HeightOverRadius = Math.Sqrt((isCurved ? 16 : 12) * area / moment);
        bool isCustom = section.Shape == SectionShape.Custom;
        Area = isCustom ? section.Area ?? double.NaN : (isCurved ? Math.PI / 4 : 1) * height * width * area;
        Radius = isCustom ? Math.Sqrt((section.SecondMoment ?? double.NaN) / Area) : height / HeightOverRadius;
    }

    /// <summary>A₀ in m², or NaN without sizes.</summary>
    public double Area { get; }

    /// <summary>The radius of gyration r₀ in metres, or NaN without sizes.</summary>
    public double Radius { get; }

    public double HeightOverRadius { get; }

    /// <summary>Whether <see cref="At"/> gives the same for both.</summary>
    public bool HasLawOf(in SectionGeometry other) => isRound == other.isRound && flanges == other.flanges && webs == other.webs;

    /// <summary>Whether the walls still fit inside an outline of this size.</summary>
    public bool Fits(double height, double width) => flanges <= height && webs <= (isRound ? height : width);

    /// <summary>A/A₀ and I/I₀.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Area, T Moment) At<T>(T height, T width)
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
        T hole = height - flanges,
            flangeArea = width * flanges,
            webArea = hole * webs;
        T moment = (flangeArea * ((height * (height + hole)) + (hole * hole))) + (webArea * hole * hole);
        return ((flangeArea + webArea) * perRootArea, moment * perRootMoment);
    }
}
