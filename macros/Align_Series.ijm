// Aligns the visits that a manifest lists, and measures a lesion's growth over them. The lesion's
// outlines are ROI files named like the visits. Without an argument it asks for the paths. Headless:
//   fiji --headless -batch Align_Series.ijm "visits.csv|lesions|results"

paths = split(getArgument(), "|");
if (paths.length == 0) {
    manifest = File.openDialog("Manifest with the columns file and date");
    lesions = getDirectory("Folder with a ROI file for each visit");
    paths = newArray(manifest, lesions, getDirectory("Folder for the results"));
}
if (paths.length != 3)
    exit("Give three paths as MANIFEST|ROIS|RESULTS.");

folder = paths[2];
run("Align Retinal Series...", "crop " + option("manifest", paths[0]) + option("output", folder));
run("Measure on Retina...",
    "series results " + option("rois", paths[1])
    + option("registration", folder + "/registration.json")
    + option("output", folder + "/growth.csv"));
print("Change in percent: " + getResult("change_percent", nResults - 1));

function option(key, value) {
    if (indexOf(value, "] ") >= 0)
        exit("ImageJ cannot pass a name with \"] \" in it. Rename " + value);
    return key + "=[" + value + "] ";
}
