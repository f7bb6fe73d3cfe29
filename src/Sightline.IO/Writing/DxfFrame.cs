namespace Sightline.IO.Writing;

/// <summary>All of an AutoCAD 2010 DXF file but its entities: the least that CAD programs insist on, and our layers.</summary>
internal sealed class DxfFrame(DxfTags tags)
{
    public const string Application = "SIGHTLINE";

    private readonly string paperSpace = tags.NewHandle(), plotStyle = tags.NewHandle();

    /// <summary>The owner of entities.</summary>
    public string ModelSpace { get; } = tags.NewHandle();

    /// <param name="units">The value of $INSUNITS.</param>
    /// <param name="extent">What is in view when the file is opened.</param>
    /// <param name="layers">Each layer's name, and its colour as an index of AutoCAD's.</param>
    /// <param name="addEntities">Adds the entities.</param>
    public void Write(int units, Box2 extent, IEnumerable<(string Name, int Colour)> layers, Action addEntities)
    {
        tags.Section("HEADER", () => tags
            .Add(9, "$ACADVER").Add(1, "AC1024").Add(9, "$HANDSEED").Add(5, "80000000").Add(9, "$INSUNITS").Add(70, units)
            .Add(9, "$EXTMIN").Add(10, extent.Min).Add(30, 0).Add(9, "$EXTMAX").Add(10, extent.Max).Add(30, 0));
        tags.Section("CLASSES", () => { });
        tags.Section("TABLES", () => Tables(extent, layers.Prepend((Name: "0", Colour: 7)).ToDictionary()));
        tags.Section("BLOCKS", () =>
        {
            Block("*Model_Space", ModelSpace);
            Block("*Paper_Space", paperSpace);
        });
        tags.Section("ENTITIES", addEntities);
        tags.Section("OBJECTS", Dictionaries);
        tags.Add(0, "EOF").Flush();
    }

    private void Tables(Box2 extent, Dictionary<string, int> layers)
    {
        Point2 middle = new((extent.Min.X + extent.Max.X) / 2, (extent.Min.Y + extent.Max.Y) / 2);
        double height = 1.1 * Math.Max(extent.Width, extent.Height);
        Table("VPORT", "Viewport", ["*Active"], _ => tags
            .Add(10, new Point2(0, 0)).Add(11, new Point2(1, 1)).Add(12, middle).Add(40, height > 0 ? height : 1).Add(41, 1.5));
        Table("LTYPE", "Linetype", ["ByBlock", "ByLayer", "Continuous"], _ => tags.Add(3, "").Add(72, 65).Add(73, 0).Add(40, 0));
        Table("LAYER", "Layer", [.. layers.Keys], name => tags.Add(62, layers[name]).Add(6, "Continuous").Add(390, plotStyle));
        Table("STYLE", "TextStyle", ["Standard"], _ => tags.Add(40, 0).Add(41, 1).Add(3, "arial.ttf"));
        Table("VIEW", "View", []);
        Table("UCS", "UCS", []);
        Table("APPID", "RegApp", ["ACAD", Application]);
        Table("DIMSTYLE", "DimStyle", ["Standard"]);
        Table("BLOCK_RECORD", "Block", ["*Model_Space", "*Paper_Space"]);
    }

    private void Table(string type, string kind, string[] names, Action<string>? describe = null)
    {
        string table = tags.NewHandle();
        tags.Add(0, "TABLE").Add(2, type).Add(5, table).Add(330, "0").Add(100, "AcDbSymbolTable").Add(70, names.Length);
        if (type == "DIMSTYLE")
            tags.Add(100, "AcDbDimStyleTable");
        foreach (string name in names)
        {
            tags.Start(type, table, name switch { "*Model_Space" => ModelSpace, "*Paper_Space" => paperSpace, _ => null })
                .Add(100, "AcDbSymbolTableRecord").Add(100, $"AcDb{kind}TableRecord").Add(2, name).Add(70, 0);
            describe?.Invoke(name);
        }

        tags.Add(0, "ENDTAB");
    }

    private void Block(string name, string record) => tags
        .Start("BLOCK", record).Add(100, "AcDbEntity").Add(8, "0").Add(100, "AcDbBlockBegin")
        .Add(2, name).Add(70, 0).Add(10, new Point2(0, 0)).Add(30, 0).Add(3, name).Add(1, "")
        .Start("ENDBLK", record).Add(100, "AcDbEntity").Add(8, "0").Add(100, "AcDbBlockEnd");

    private void Dictionaries()
    {
        string root = tags.NewHandle(), groups = tags.NewHandle(), styles = tags.NewHandle();
        tags.Start("DICTIONARY", "0", root).Add(100, "AcDbDictionary")
            .Add(3, "ACAD_GROUP").Add(350, groups).Add(3, "ACAD_PLOTSTYLENAME").Add(350, styles);
        tags.Start("DICTIONARY", root, groups).Add(100, "AcDbDictionary");
        tags.Start("ACDBDICTIONARYWDFLT", root, styles).Add(100, "AcDbDictionary").Add(3, "Normal").Add(350, plotStyle)
            .Add(100, "AcDbDictionaryWithDefault").Add(340, plotStyle);
        tags.Start("ACDBPLACEHOLDER", styles, plotStyle);
    }
}
