package desktop

import "golang.org/x/sys/windows"

// knownDocuments asks where Documents is, since OneDrive or a company's server may hold it.
func knownDocuments() string {
	folder, _ := windows.KnownFolderPath(windows.FOLDERID_Documents, windows.KF_FLAG_DEFAULT) // empty on failure
	return folder
}
