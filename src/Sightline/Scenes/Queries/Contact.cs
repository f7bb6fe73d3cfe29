namespace Sightline.Scenes;

/// <summary>A point or a stretch where a sight line touches a wall, and the sides of the line that this shuts.</summary>
internal readonly record struct Contact(Point2 From, Point2 To, int Wall, bool ShutsLeft, bool ShutsRight, bool IsAdded = false);
