// Prints each B-spline edge that OpenCASCADE finds in a STEP file, as one line of evenly spaced
// points in millimetres. Placements are left out, and a part's edges are printed once.

#include <BRepAdaptor_Curve.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <cstdio>
#include <cstdlib>

int main(int, char** arguments) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    STEPControl_Reader reader;
    if (reader.ReadFile(arguments[1]) != IFSelect_RetDone || reader.TransferRoots() == 0) return 1;
    const int steps = std::atoi(arguments[2]);
    TopTools_MapOfShape seen;
    for (TopExp_Explorer edges(reader.OneShape(), TopAbs_EDGE); edges.More(); edges.Next()) {
        const TopoDS_Shape edge = edges.Current().Located(TopLoc_Location());
        if (!seen.Add(edge)) continue;
        const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
        if (!curve.Is3DCurve() || curve.GetType() != GeomAbs_BSplineCurve) continue;
        const double start = curve.FirstParameter(), end = curve.LastParameter();
        for (int i = 0; i <= steps; ++i) {
            const gp_Pnt point = curve.Value(start + (end - start) * i / steps);
            std::printf("%.17g %.17g %.17g ", point.X(), point.Y(), point.Z());
        }
        std::puts("");
    }
}
