# cmake -DOUTPUT=Page.inc -P Embed.cmake writes page.html as a C++ string, with
# the style sheet and the scripts that it names in place of their names.
file(READ ${CMAKE_CURRENT_LIST_DIR}/page.html page)

file(READ ${CMAKE_CURRENT_LIST_DIR}/page.css text)
string(REPLACE "<link rel=\"stylesheet\" href=\"page.css\">"
  "<style>\n${text}</style>" page "${page}")

string(REGEX MATCHALL "[a-z]+\\.js\"></script>" elements "${page}")
foreach(element IN LISTS elements)
  string(REGEX MATCH "^[a-z]+\\.js" name "${element}")
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${name} text)
  string(REPLACE "<script src=\"${element}" "<script>\n${text}</script>"
    page "${page}")
endforeach()

file(WRITE ${OUTPUT} "R\"page(${page})page\"\n")
