using System.Globalization;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>DXF of any release. This reads the sections, and <see cref="DxfExpander"/> draws what they hold.</summary>
internal sealed class DxfReader
{
    private const int Frozen = 1, External = 4;

    private readonly MapDraft draft;
    private readonly bool hasLines;
    private readonly DxfObjects objects = new();
    private readonly DamagedShapes damaged = new();
    private readonly DxfRecords records;
    private readonly DxfEntityParser parser;
    private readonly DxfExpander expander;
    private readonly List<DxfEntity> model = [];
    private List<DxfEntity>? block;
    private int onPaper;

    private DxfReader(SourceFile file, MapDraft draft, bool hasLines)
    {
        (this.draft, this.hasLines) = (draft, hasLines);
        records = new DxfRecords(file);
        parser = new DxfEntityParser(records, objects, draft.Options.Fills);
        expander = new DxfExpander(file, draft, objects, damaged);
    }

    public static void Read(SourceFile file, MapDraft draft)
    {
        if (BinaryDxf.IsOne(file.Bytes))
            BinaryDxf.Read(file, text => new DxfReader(text, draft, hasLines: false).Read());
        else
            new DxfReader(file, draft, hasLines: true).Read();
    }

    private void Read()
    {
        bool hasEntities = false;
        while (records.MoveNext() && records.Type != "EOF")
        {
            if (records.Type != "SECTION")
            {
                throw records.IsLast
                    ? records.CutOff("between sections")
                    : records.Error($"Expected a SECTION, but found {Words.Quote(records.Type)}.");
            }

            string name = records.Text(2)?.ToUpperInvariant() ?? "";
            hasEntities |= name == "ENTITIES";
            ReadSection(name);
        }

        if (!hasEntities)
        {
            throw records.Type == "EOF"
                ? records.Error("The file has no ENTITIES section.")
                : records.CutOff("before its ENTITIES section");
        }

        expander.Draw(model);
        damaged.Report(draft, "are left out", hasLines);
        if (onPaper > 0)
            draft.Notes.Add($"Only model space is read. Entities in paper space: {Words.Number(onPaper)}.");
    }

    private void ReadSection(string name)
    {
        if (name == "HEADER" && !records.IsLast)
            ReadHeader();
        while (!(records.MoveNext() && records.Type == "ENDSEC"))
        {
            if (records.IsLast)
                throw records.CutOff($"inside the {Words.Quote(name)} section");
            if (records.Type == "SECTION")
                throw records.Error($"The {Words.Quote(name)} section has no ENDSEC.");

            if (name == "TABLES" && records.Type == "LAYER")
                ReadLayer();
            else if (name == "BLOCKS" && records.Type is "BLOCK" or "ENDBLK")
                block = records.Type == "BLOCK" ? ReadBlock() : null;
            else if (name == "BLOCKS")
                ReadEntity(block ?? throw records.Error($"This {Words.Quote(records.Type)} is outside any BLOCK."));
            else if (name == "ENTITIES")
                ReadEntity(model);
            else if (name == "OBJECTS")
                ReadObject();
        }
    }

    private void ReadObject()
    {
        try
        {
            objects.Read(records);
        }
        catch (MapFileException error)
        {
            damaged.Add(error);
        }
    }

    private void ReadHeader()
    {
        for (int i = 1; i < records.Tags.Count; i++)
        {
            DxfTag variable = records.Tags[i - 1], value = records.Tags[i];
            string? name = variable.Code == 9 ? records.Text(variable).ToUpperInvariant() : null;
            if (name == "$INSUNITS")
            {
                draft.Units = DxfUnits.Name(records.Number(value));
            }
            else if (name == "$DWGCODEPAGE" &&
                int.TryParse(
                    string.Concat(records.Text(value).Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out int page))
            {
                records.CodePage = TextEncoding.CodePage(page);
            }
        }
    }

    // A negative colour means that the layer is switched off.
    private void ReadLayer()
    {
        DraftLayer layer = draft.Layers[records.Text(2) ?? "0"];
        bool isFrozen = (records.Whole(70) & Frozen) != 0;
        layer.IsHidden = isFrozen || records.Whole(62) < 0;
        if (isFrozen)
            expander.FrozenLayers.Add(layer);
    }

    private List<DxfEntity> ReadBlock()
    {
        string name = records.Text(2) ?? records.Text(3) ?? throw records.Error("This BLOCK has no name.");
        return (expander.Blocks[name] = new DxfBlock(records.Point(10, default), (records.Whole(70) & External) != 0)).Entities;
    }

    private void ReadEntity(List<DxfEntity> into)
    {
        if (records.Type is "SEQEND" or "ATTRIB")
            return;
        bool isOnPaper = into == model && records.Whole(67) == 1, isInvisible = records.Whole(60) == 1;
        DraftLayer layer = draft.Layers[records.Text(8) is { Length: > 0 } name ? name : "0"];
        DxfEntity entity = parser.Parse(new DxfEntity(records.Type, records.Line, layer));
        if (isOnPaper)
            onPaper += entity.Type == "VIEWPORT" ? 0 : 1;
        else if (!isInvisible)
            into.Add(entity);
    }
}
